import type { ReactNode } from 'react';

export function AcknowledgeButton(_props: { serviceKey: string }): ReactNode {
  return null;
}
