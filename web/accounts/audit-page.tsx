import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function AuditPage(): ReactNode {
  return <Card title="Audit trail">Not built yet.</Card>;
}
