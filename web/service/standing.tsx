// How a service and a period stand, alike on the overview and on the service's own page.
import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import {
  VERDICT_LABELS,
  verdictKind,
  verdictOf,
  type VerdictKind,
} from '../../server/model/wording/verdict.js';
import { StatusBadge, type Tone } from '../ui/index.js';

const DOWN_LABEL = 'Down now';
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

interface Standing {
  label: string;
  tone: Tone;
  sentence: string;
  notes: string[];
}

/** A period's verdict. However good the odds, a service that is down does not read "On track". */
export function standingOf(period: Period, service?: ServiceView): Standing {
  const { kind, sentence, notes } = verdictOf(period);
  const label = VERDICT_LABELS[kind];
  const isDown = service?.status === 'down' && !service.maintenanceUntil && period.id === service.period.id;
  if (!isDown || kind !== 'on-track') return { label, tone: toneOf(period), sentence, notes };
  return { label: DOWN_LABEL, tone: 'bad', sentence: sentence.replace(label, DOWN_LABEL), notes };
}

export function ServiceStatus({ service }: { service: ServiceView }): ReactNode {
  if (service.archived) return <StatusBadge status="archived" />;
  if (service.paused) return <StatusBadge status="paused" />;
  return <StatusBadge status={service.maintenanceUntil ? 'maintenance' : service.status} />;
}
