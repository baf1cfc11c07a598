import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function OverviewPage(): ReactNode {
  return <Page title="Overview">Not built yet.</Page>;
}
