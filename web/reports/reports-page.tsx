import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function ReportsPage(): ReactNode {
  return <Page title="Reports">Not built yet.</Page>;
}
