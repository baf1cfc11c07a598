import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function NewServicePage(): ReactNode {
  return <Page title="Add a service">Not built yet.</Page>;
}
