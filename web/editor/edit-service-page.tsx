import type { ReactNode } from 'react';
import { Page } from '../ui/index.js';

export default function EditServicePage(): ReactNode {
  return <Page title="Edit service">Not built yet.</Page>;
}
