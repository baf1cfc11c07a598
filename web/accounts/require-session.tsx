import type { ReactNode } from 'react';

export function RequireSession({ children }: { children: ReactNode }): ReactNode {
  return children;
}
