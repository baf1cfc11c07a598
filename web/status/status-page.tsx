import type { ReactNode } from 'react';
import { StandalonePage } from '../ui/index.js';

export default function StatusPage(): ReactNode {
  return <StandalonePage title="Status">Not built yet.</StandalonePage>;
}
