import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function AccountPage(): ReactNode {
  return <Card title="Your account">Not built yet.</Card>;
}
