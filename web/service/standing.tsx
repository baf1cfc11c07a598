// How a service and a period stand, alike on the overview and on the service's own page.
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { verdictKind, type VerdictKind } from '../../server/model/verdict.js';
import { Meter, StatusBadge, type Tone } from '../ui/index.js';

const VERDICT_TONES: Record<VerdictKind, Tone> = {
  'on-track': 'good',
  'at-risk': 'warn',
  met: 'good',
  missed: 'bad',
  'no-data': 'neutral',
};

export function toneOf(period: Period): Tone {
  return VERDICT_TONES[verdictKind(period)];
}

export function ServiceStatus({ service }: { service: ServiceView }): ReactNode {
  if (service.archived) return <StatusBadge status="archived" />;
  if (service.paused) return <StatusBadge status="paused" />;
  return <StatusBadge status={service.maintenanceUntil ? 'maintenance' : service.status} />;
}

export function BudgetMeter({ period }: { period: Period }): ReactNode {
  return <Meter share={period.remainingSeconds / period.budgetSeconds} tone={toneOf(period)} />;
}
