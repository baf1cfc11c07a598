// The status words of monitors, status pages and ticket systems.
import { type Cell, cleanText, toWords } from '../../sheet.js';

/** What a word says by itself. What it means for a row depends on the table too: see meanings.ts. */
export type Sense = keyof typeof WORDS;

const WORDS = {
  up: `up, ok, okay, operational, online, available, healthy, normal, good, green, pass, passed, passing, success,
    successful, succeeded, alive, reachable, running, uptime, working, back up, up again, no outage, no issues,
    all systems operational, resumed, verfugbar, erreichbar, disponible, operativo`,
  down: `down, outage, downtime, offline, unavailable, unreachable, unhealthy, critical, crit, fail, failed, failing,
    failure, error, red, dead, timeout, timed out, not ok, nok, ko, not available, not responding, major outage,
    full outage, total outage, complete outage, unplanned, unscheduled, unplanned outage, unscheduled outage,
    unplanned downtime, unscheduled downtime, down acknowledged, confirmed down, ausfall, storung, panne, caida`,
  /** An incident that is not over. */
  open: `problem, open, opened, ongoing, firing, alerting, alarm, in alarm, triggered, trigger, unresolved,
    investigating, reopened`,
  /** A step in an incident that is not over. */
  underway: `acknowledged, acknowledge, acked, identified, monitoring, in progress, assigned, escalated, updating,
    triage, fixing, validating, live, on hold, to do`,
  over: `resolved, resolve, closed, close, recovered, recovery, restored, cleared, clear, fixed, done, ended,
    completed, complete, mitigated, postmortem, post mortem, auto resolved, behoben, resolu, resuelto`,
  incident: 'incident, alert, major, minor, major incident, high, medium, low, disruption, interruption',
  /** Of a monitor in UptimeRobot, and of an incident in Better Stack. */
  started: 'started, start',
  maintenance: `maintenance, maint, maintenance window, under maintenance, in maintenance, planned, scheduled,
    planned maintenance, scheduled maintenance, planned outage, scheduled outage, planned downtime,
    scheduled downtime, planned work, downtime start, wartung, geplant, geplante wartung, mantenimiento, manutenzione`,
  unknown: `unknown, paused, pause, suspended, no data, insufficient data, undetermined, indeterminate, unmonitored,
    not monitored, disabled, unbekannt`,
  /** Neither plainly up nor plainly down. */
  impaired: `warning, warn, degraded, degradation, degraded performance, partial outage, minor outage, partial,
    down partial, trouble, slow, unusual, yellow, pending, grace, late, unconfirmed, unconfirmed down,
    downtime end, downtime stop`,
  /** Perhaps no outage at all. */
  doubtful: `none, no impact, false alarm, false positive, cancelled, canceled, declined, rejected, duplicate, merged,
    test, info, information, informational, active, emergency maintenance, unplanned maintenance,
    unscheduled maintenance`,
  /** About the monitor itself. */
  remark:
    'program start, program re start, program restart, program end, comment, note, notification, notification info',
};

/** With no spaces, as APIs write MAJOROUTAGE and NoData. */
const squeeze = (words: string): string => words.replace(/\s/g, '');
const SENSES = new Map(
  Object.entries(WORDS).flatMap(([sense, words]) =>
    words.split(',').map((word) => [squeeze(word), sense as Sense] as const),
  ),
);

/** As in "SERVICE OK (HARD)", "State: Up" and "Monitor is DOWN". */
const PADDING = /\b(service|host|monitor|sensor|check|site|state|status|current|hard|is|was|went|now)\b/g;

export function senseOf(cell: Cell): Sense | undefined {
  const text = cleanText(cell);
  const lookUp = (part: string): Sense | undefined => SENSES.get(squeeze(toWords(part).replace(PADDING, '')));
  // Grafana writes a change as "Normal → Alerting", and a reason as "Normal (NoData)".
  const latest = text.split(/->|→/).at(-1)!;
  const sense = lookUp(latest) ?? lookUp(latest.replace(/\(.*|\bby .*| - .*/i, ''));
  if (sense !== 'down') return sense;
  if (/\((planned|scheduled|maintenance)\)/i.test(text)) return 'maintenance';
  // Nagios calls a failure soft until its retries have failed too.
  return /\bsoft\b/i.test(text) ? 'impaired' : sense;
}

const ANSWERS = {
  true: true,
  yes: true,
  y: true,
  t: true,
  ja: true,
  false: false,
  no: false,
  n: false,
  f: false,
  nein: false,
};

export function answerOf(cell: Cell): boolean | undefined {
  const text = cleanText(cell).toLowerCase();
  if (/^[01]([.,]0+)?$/.test(text)) return text.startsWith('1');
  return Object.hasOwn(ANSWERS, text) ? ANSWERS[text as keyof typeof ANSWERS] : undefined;
}
