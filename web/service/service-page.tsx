import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function ServicePage(): ReactNode {
  return <Page title="Service">Not built yet.</Page>;
}
