import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function ImportPage(): ReactNode {
  return <Page title="Import history">Not built yet.</Page>;
}
