import type { ReactNode } from 'react';

export function ServicePlanCard(_props: { serviceKey: string }): ReactNode {
  return null;
}
