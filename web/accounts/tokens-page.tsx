import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function TokensPage(): ReactNode {
  return <Card title="API tokens">Not built yet.</Card>;
}
