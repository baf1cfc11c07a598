// How a service and a period stand, alike on the overview and on the service's own page.
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import {
  type Verdict,
  verdictKind,
  verdictOf,
  type VerdictKind,
} from '../../server/model/wording/verdict.js';
import { StatusBadge, type Tone } from '../ui/index.js';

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

/** A period's verdict, and its colour. */
export function standingOf(period: Period, service?: ServiceView): Verdict & { tone: Tone } {
  const isDown = service?.status === 'down' && !service.maintenanceUntil && period.id === service.period.id;
  const verdict = verdictOf(period, isDown);
  return { ...verdict, tone: isDown && verdict.kind === 'on-track' ? 'bad' : toneOf(period) };
}

export function ServiceStatus({ service }: { service: ServiceView }): ReactNode {
  if (service.archived) return <StatusBadge status="archived" />;
  if (service.paused) return <StatusBadge status="paused" />;
  return <StatusBadge status={service.maintenanceUntil ? 'maintenance' : service.status} />;
}
