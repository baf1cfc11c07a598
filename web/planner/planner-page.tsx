import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function PlannerPage(): ReactNode {
  return <Page title="Planner">Not built yet.</Page>;
}
