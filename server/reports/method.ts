// The "How it was measured" part of a statement, in words that a customer can check against the contract.
import { toMs } from '../model/base/duration.js';
import { formatDuration } from '../model/wording/format.js';
import {
  describeAllowance,
  describeCap,
  describeClaiming,
  describeCredits,
  describeDowntime,
  describeMaintenance,
  describeTarget,
  describeTermination,
  describeThirdParty,
} from '../model/wording/terms.js';
import type { Sla } from '../model/sla/sla.js';
import type { Statement } from '../model/sla/statement.js';
import { SECOND_MS } from '../model/base/time.js';
import { describeLocations } from './locations.js';

const listOf = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
const MAX_NAMED_MONITORS = 12;

const UNKNOWN_RULES: Record<Sla['unknown'], string> = {
  ignore: 'counts as neither up nor down, and earns no budget',
  down: 'counts as down',
  up: 'counts as up',
};

const DOWN_RULES: Record<Statement['downWhen'], string> = {
  any: 'The service is down when any of them is.',
  all: 'The service is down when all of them are, leaving out any that is paused. While none is up and one has no result, its state is unknown.',
};

const OUTAGE_RULES = {
  checks: 'An outage begins with a failed check that a repeat confirms, and ends when a check passes.',
  rates: 'A minute is part of an outage if its share of failed requests is above the monitor’s threshold.',
};

function checks({ monitors, downWhen }: Statement): string | null {
  if (monitors.length === 0) return null;
  const named = monitors
    .slice(0, MAX_NAMED_MONITORS)
    .map(
      ({ key, intervalSeconds, readsErrorRates }) =>
        `${key} (${readsErrorRates ? 'error rates from Prometheus' : `every ${formatDuration(intervalSeconds)}`})`,
    );
  if (monitors.length > named.length) named.push(`${monitors.length - named.length} more`);
  const rule = monitors.length === 1 ? '' : ` ${DOWN_RULES[downWhen]}`;
  const outages = new Set(
    monitors.map(({ readsErrorRates }) => OUTAGE_RULES[readsErrorRates ? 'rates' : 'checks']),
  );
  return (
    `Nines checked the service with ${monitors.length === 1 ? 'the monitor' : 'the monitors'} ${listOf(named)}.${rule} ` +
    [...outages].join(' ')
  );
}

function imported({ importedSeconds, monitors }: Statement): string | null {
  if (importedSeconds === 0) return null;
  const subject =
    monitors.length === 0 ? 'The figures come' : `${formatDuration(importedSeconds)} of this period comes`;
  return `${subject} from a supplied list of outages, not from checks by Nines. Time that the list does not mention counts as up.`;
}

function hours({ sla, period }: Statement): string | null {
  if (!sla.hours) return null;
  const { days, from, to, holidays } = sla.hours;
  const names = days.map((day) => day[0]!.toUpperCase() + day.slice(1));
  const dateOf = (ms: number): string => new Date(ms).toLocaleDateString('sv', { timeZone: period.timezone });
  const [first, last] = [dateOf(Date.parse(period.start)), dateOf(Date.parse(period.end) - 1)];
  const within = holidays.filter((date) => date >= first && date <= last).sort();
  return `The SLA covers ${from} to ${to} on ${listOf(names)}${within.length > 0 ? `, except ${listOf(within)}` : ''}. Other time is excluded.`;
}

export function methodOf(statement: Statement): string[] {
  const { sla } = statement;
  const minimumSeconds = toMs(sla.minimumOutage) / SECOND_MS;
  const paragraphs = [
    [checks(statement), describeLocations(statement), imported(statement)],
    [
      'Availability is the time up, divided by the time up and down. It is shown rounded down, and the verdict uses the exact figure.',
      describeTarget(sla),
      'Outages that overlap or touch count once.',
      minimumSeconds > 0 && `Those shorter than ${formatDuration(minimumSeconds)} count as up.`,
    ],
    [describeDowntime(sla)],
    [
      hours(statement),
      describeMaintenance(sla),
      describeAllowance(sla),
      describeThirdParty(sla),
      `Unknown time, in which no check could tell whether the service was up, ${UNKNOWN_RULES[sla.unknown]}.`,
      'Coverage is the share of the time, exclusions aside, that is on record.',
    ],
    [describeCredits, describeCap, describeClaiming, describeTermination].map((describe) => describe(sla)),
  ];
  return paragraphs.map((sentences) => sentences.filter(Boolean).join(' ')).filter(Boolean);
}
