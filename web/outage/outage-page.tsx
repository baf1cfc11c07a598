import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function OutagePage(): ReactNode {
  return <Page title="Outage">Not built yet.</Page>;
}
