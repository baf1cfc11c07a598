import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function OutboxPage(): ReactNode {
  return <Card title="Outbox">Not built yet.</Card>;
}
