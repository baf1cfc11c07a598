import type { ReactNode } from 'react';
import type { ServiceView } from '../../server/model/api/service.js';

export function MonitorsSection(_props: { service: ServiceView }): ReactNode {
  return null;
}
