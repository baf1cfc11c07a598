import { isSameJson } from '../base/differences.js';
import type { Instant } from '../base/time.js';
import type { Contract } from '../service/contract.js';
import type { Sla } from '../sla/sla.js';
import { describeNewTerms } from './changes.js';
import { formatTime } from './format.js';

/** "15 Mar 2026" */
export function formatDay(day: string): string {
  return formatTime(day, 'UTC').split(',')[0]!;
}

/** "from 15 Mar 2026 until 14 Mar 2027". Empty with neither date. */
export function describeDates({ from, until }: Pick<Contract, 'from' | 'until'>): string {
  return [from && `from ${formatDay(from)}`, until && `until ${formatDay(until)}`].filter(Boolean).join(' ');
}

interface Version {
  settings: Contract;
  archivedAt: Instant | null;
}
type Frames = Record<'formerFrame' | 'frame', { sla: Sla; downWhen: string }>;

/** The line that a change to a contract leaves on a statement whose figures it moved. */
export function describeNewContract({ formerFrame, frame }: Frames, before: Version, after: Version): string {
  const { monitors } = after.settings;
  const dates = describeDates(after.settings);
  const byMonitors = `Measured by ${monitors ? new Intl.ListFormat('en-GB').format(monitors) : 'all monitors'}`;
  const sentences = [
    before.archivedAt !== after.archivedAt &&
      `${after.archivedAt === null ? 'Restored' : 'Ended'} the contract`,
    dates !== describeDates(before.settings) && `The contract runs ${dates || 'with no first or last day'}`,
    !isSameJson(formerFrame.sla, frame.sla) && describeNewTerms(formerFrame, frame),
    !isSameJson(monitors, before.settings.monitors) && byMonitors,
  ];
  return sentences.filter(Boolean).join('. ') || 'Applied the present terms';
}
