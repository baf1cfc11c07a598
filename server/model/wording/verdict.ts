// The words that sum up a period or an outage, alike wherever they are shown.
import type { AdjustmentKind, AdjustmentView, Excuse } from '../api/outage.js';
import type { Period } from '../api/period.js';
import { describeCreditRisk, describeRemedies } from './credit.js';
import {
  formatAvailability,
  formatChance,
  formatDuration,
  formatMinutes,
  formatMoney,
  formatShare,
  formatTime,
} from './format.js';

/** Below this chance of meeting its target, an open period is at risk. */
export const AT_RISK_BELOW = 50;
/** Below this, every verdict shows the coverage. */
export const LOW_COVERAGE = 95;

export const VERDICT_KINDS = ['on-track', 'at-risk', 'met', 'missed', 'no-data'] as const;
export type VerdictKind = (typeof VERDICT_KINDS)[number];

export const VERDICT_LABELS: Record<VerdictKind, string> = {
  'on-track': 'On track',
  'at-risk': 'At risk',
  met: 'Met',
  missed: 'Missed',
  'no-data': 'No data',
};

/** However good the odds, a service that is down does not read "On track". */
const DOWN_LABEL = 'Down now';

/** Names for why time was excused, and for what people changed. */
export const KIND_LABELS: Record<Excuse | AdjustmentKind, string> = {
  maintenance: 'Maintenance',
  'third-party': "A third party's fault",
  'false-alarm': 'False alarm',
  'outside-hours': 'Outside the covered hours',
  'outside-contract': 'Outside the contract’s dates',
  'before-record': 'Outside the record',
  'too-short': 'Shorter than the minimum outage',
  partial: 'Partial outage',
  'minute-rule': 'Minutes that the terms count as up',
  added: 'Added outage',
  window: 'Maintenance window',
};

/** "Maintenance", or "Partial outage, 25% affected". */
export function nameAdjustment({ kind, affected }: Pick<AdjustmentView, 'kind' | 'affected'>): string {
  return affected === undefined ? KIND_LABELS[kind] : `${KIND_LABELS[kind]}, ${affected}% affected`;
}

export interface Verdict {
  kind: VerdictKind;
  label: string;
  /** "On track: 31 of 43 minutes left, 87% chance of meeting 99.9%." It includes a low coverage. */
  sentence: string;
  /** Further sentences: the money, when the budget runs out, a partial period, thin evidence. */
  notes: string[];
}

export function verdictKind(period: Period): VerdictKind {
  if (period.met !== null) return period.met ? 'met' : 'missed';
  if (period.availability === null) return 'no-data';
  return (period.chance ?? 100) < AT_RISK_BELOW ? 'at-risk' : 'on-track';
}

/** "31 of 43 minutes left", or "16 min 48 s over budget". */
export function describeBudget({
  remainingSeconds,
  budgetSeconds,
}: Pick<Period, 'remainingSeconds' | 'budgetSeconds'>): string {
  if (remainingSeconds < 0) return `${formatDuration(remainingSeconds)} over budget`;
  if (budgetSeconds === 0) return 'no downtime allowed';
  if (remainingSeconds >= 120 && budgetSeconds < 60_000) {
    return `${Math.floor(remainingSeconds / 60)} of ${Math.floor(budgetSeconds / 60)} minutes left`;
  }
  return `${formatMinutes(remainingSeconds)} of ${formatMinutes(budgetSeconds)} left`;
}

function describeStanding(period: Period, kind: VerdictKind): string {
  const { availability, target, chance, closed } = period;
  if (kind === 'no-data') return `all of the time${closed ? '' : ' so far'} is unknown or excluded`;
  if (closed) {
    const down = period.downSeconds > 0 ? `${formatDuration(period.downSeconds)} down` : 'no downtime';
    const against = `${formatAvailability(availability, target)} against a target of ${target}%`;
    return kind === 'missed' ? `${down}, ${describeBudget(period)}, ${against}` : `${down}, ${against}`;
  }
  if (kind === 'missed')
    return `${describeBudget(period)}, so ${target}% is out of reach this ${period.kind}`;
  if (chance === null) return describeBudget(period);
  return `${describeBudget(period)}, ${formatChance(chance)} chance of meeting ${target}%`;
}

/** "on 30 Dec 2026, 14:05, if the outage goes on". The forecast names only a day. Null if the budget is likely to last. */
export function describeRunningOut({ runsOutAt, spending, timezone }: Period): string | null {
  if (!runsOutAt) return null;
  const time = formatTime(runsOutAt, timezone);
  return spending ? `on ${time}, if the outage goes on` : `around ${time.split(',')[0]}, by the forecast`;
}

function notesOn(period: Period): string[] {
  const { currency, feeAmount } = period;
  const notes = describeRemedies(period);
  if (period.errorSeconds) {
    notes.push(`Errors below the threshold make up ${formatDuration(period.errorSeconds)} of the downtime.`);
  }
  const [creditRisk, runningOut] = [describeCreditRisk(period), describeRunningOut(period)];
  if (creditRisk) notes.push(`This ${period.kind} is ${creditRisk}.`);
  if (runningOut) notes.push(`The budget runs out ${runningOut}.`);
  if (period.partial) {
    const fee =
      feeAmount !== null && currency
        ? `, and the fee is prorated to ${formatMoney(feeAmount, currency)}`
        : '';
    notes.push(`This ${period.kind} is partial: only the time within its record counts${fee}.`);
  }
  if (period.thinEvidence && (period.met === null || creditRisk)) {
    notes.push(
      'The evidence is thin: with under six months of history, the forecast leans on general assumptions.',
    );
  }
  return notes;
}

/** `isDown` is whether the service is down at this moment, outside maintenance. */
export function verdictOf(period: Period, isDown = false): Verdict {
  const kind = verdictKind(period);
  const label = kind === 'on-track' && isDown ? DOWN_LABEL : VERDICT_LABELS[kind];
  const isPatchy = kind !== 'no-data' && period.coverage !== null && period.coverage < LOW_COVERAGE;
  const coverage = isPatchy
    ? ` Coverage is only ${formatShare(period.coverage)}: the rest of the time is unknown.`
    : '';
  return {
    kind,
    label,
    sentence: `${label}: ${describeStanding(period, kind)}.${coverage}`,
    notes: notesOn(period),
  };
}
