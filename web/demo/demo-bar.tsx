import type { ReactNode } from 'react';

export function DemoBar(): ReactNode {
  return null;
}
