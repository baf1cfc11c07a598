import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function PeoplePage(): ReactNode {
  return <Card title="People">Not built yet.</Card>;
}
