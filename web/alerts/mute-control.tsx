import type { ReactNode } from 'react';

export function MuteControl(_props: { serviceKey: string }): ReactNode {
  return null;
}
