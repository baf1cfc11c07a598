// The words that sum up a period or an outage, alike wherever they are shown.
import type { AdjustmentKind, Excuse } from '../api/outage.js';
import type { Period } from '../api/period.js';
import {
  formatAvailability,
  formatChance,
  formatDuration,
  formatMinutes,
  formatMoney,
  formatShare,
} from './format.js';

/** Below this chance of meeting its target, an open period is at risk. */
const AT_RISK_BELOW = 50;
/** With thin evidence the chance says little, so a period is at risk only once this much of its budget is gone. */
const THIN_EVIDENCE_SPENT_SHARE = 0.5;
/** Below this, every verdict shows the coverage. */
export const LOW_COVERAGE = 95;

export type VerdictKind = 'on-track' | 'at-risk' | 'met' | 'missed' | 'no-data';

export const VERDICT_LABELS: Record<VerdictKind, string> = {
  'on-track': 'On track',
  'at-risk': 'At risk',
  met: 'Met',
  missed: 'Missed',
  'no-data': 'No data',
};

/** Names for why time was excused, and for what people changed. */
export const KIND_LABELS: Record<Excuse | AdjustmentKind, string> = {
  maintenance: 'Maintenance',
  'third-party': "A third party's fault",
  'false-alarm': 'False alarm',
  'outside-hours': 'Outside the covered hours',
  'before-record': 'Before the first record',
  'too-short': 'Shorter than the minimum outage',
  added: 'Added outage',
  window: 'Maintenance window',
};

export interface Verdict {
  kind: VerdictKind;
  /** "On track: 31 of 43 minutes left, 87% chance of meeting 99.9%." It includes a low coverage. */
  sentence: string;
  /** Further sentences: the credit, a partial period, thin evidence. */
  notes: string[];
}

export function verdictKind(period: Period): VerdictKind {
  if (period.met !== null) return period.met ? 'met' : 'missed';
  if (period.availability === null) return 'no-data';
  const isTelling =
    !period.thinEvidence || period.downSeconds >= THIN_EVIDENCE_SPENT_SHARE * period.budgetSeconds;
  return isTelling && (period.chance ?? 100) < AT_RISK_BELOW ? 'at-risk' : 'on-track';
}

/** "31 of 43 minutes left", or "16 min 48 s over budget". */
export function describeBudget({
  remainingSeconds,
  budgetSeconds,
}: Pick<Period, 'remainingSeconds' | 'budgetSeconds'>): string {
  if (remainingSeconds < 0) return `${formatDuration(remainingSeconds)} over budget`;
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

function notesOn(period: Period): string[] {
  const { creditPercent, creditAmount, currency, feeAmount } = period;
  const notes = [];
  if (creditPercent > 0) {
    const money = creditAmount !== null && currency ? ` (${formatMoney(creditAmount, currency)})` : '';
    notes.push(`A credit of ${creditPercent}%${money} is owed${period.closed ? '' : ' so far'}.`);
  }
  if (period.partial) {
    const fee =
      feeAmount !== null && currency
        ? `, and the fee is prorated to ${formatMoney(feeAmount, currency)}`
        : '';
    notes.push(`This ${period.kind} is partial: only the time since its record began counts${fee}.`);
  }
  if (period.thinEvidence && period.met === null) {
    notes.push('The evidence is thin: with so little history, the chance leans on a general assumption.');
  }
  return notes;
}

export function verdictOf(period: Period): Verdict {
  const kind = verdictKind(period);
  const isPatchy = kind !== 'no-data' && period.coverage !== null && period.coverage < LOW_COVERAGE;
  const coverage = isPatchy
    ? ` Coverage is only ${formatShare(period.coverage)}: the rest of the time is unknown.`
    : '';
  return {
    kind,
    sentence: `${VERDICT_LABELS[kind]}: ${describeStanding(period, kind)}.${coverage}`,
    notes: notesOn(period),
  };
}
