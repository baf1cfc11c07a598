import type { ReactNode } from 'react';

export function RecipientsWarning(_props: { serviceKey: string }): ReactNode {
  return null;
}
