import type { ReactNode } from 'react';
import { Card } from '../ui/index.js';

export default function MailPage(): ReactNode {
  return <Card title="Mail">Not built yet.</Card>;
}
