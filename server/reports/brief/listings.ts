// The tables of a brief, as text.
import type { Advice, PlanAnalysis, PlanAnswer } from '../../model/api/plan.js';
import { type MeasurableField, type Part, PART_DEFAULTS, type Plan } from '../../model/plan/plan.js';
import { formatPromise, formatShare } from '../../model/wording/format.js';
import { listParts } from '../../planner/parts.js';
import { copyCountOf, hasSpare } from '../../planner/system.js';
import {
  adviceTitle,
  CAUSE_LABELS,
  ceilingSentence,
  formatCost,
  formatMeanMinutes,
  formatPlanChance,
  spellDuration,
} from '../../planner/wording.js';
import type { Listing } from '../listings.js';

export interface Side {
  plan: Plan;
  answer: PlanAnswer;
}

const MAX_NAME_CHARACTERS = 48;

export function shortName(name: string): string {
  const letters = [...name];
  return letters.length > MAX_NAME_CHARACTERS
    ? `${letters.slice(0, MAX_NAME_CHARACTERS - 1).join('')}…`
    : name;
}

const numeric = (header: string, share: number): Listing['columns'][number] => ({
  header,
  share,
  isNumeric: true,
});
const lines = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join('\n');

export function comparisonOf(sides: Side[]): Listing {
  const [{ plan, answer }] = sides as [Side];
  const money = (amount: number | null): string => (amount === null ? '' : formatCost(amount, plan));
  const measures: [string, (one: PlanAnswer) => string][] = [
    ['You can promise', (one) => formatPromise(one.cautiousAvailability)],
    [`Chance of meeting ${plan.target}% in a ${answer.period}`, (one) => formatPlanChance(one.chance)],
    ['Downtime in an average month', (one) => formatMeanMinutes(one.downtimeMinutes)],
    ['Cost a month', (one) => money(one.costPerMonth || null)],
    ['Expected credits a month', (one) => money(one.expectedCreditsPerMonth)],
    [
      'Cost and credits together',
      (one) =>
        money(one.expectedCreditsPerMonth === null ? null : one.costPerMonth + one.expectedCreditsPerMonth),
    ],
  ];
  return {
    title: 'Side by side',
    columns: [{ header: '', share: 0.4 }, ...sides.map((side) => numeric(shortName(side.plan.name), 0.3))],
    rows: measures
      .map(([label, cellOf]) => [label, ...sides.map((side) => cellOf(side.answer))])
      .filter(([, ...cells]) => cells.some(Boolean)),
  };
}

export function minutesOf(sides: Side[], maxRows: number): Listing {
  const all = sides.flatMap(({ answer }) => answer.contributors).sort((a, b) => b.minutes - a.minutes);
  const causes = [...new Map(all.map((one) => [`${one.cause} ${one.part}`, one])).values()];
  const shown = causes.length > maxRows ? causes.slice(0, maxRows - 1) : causes;
  const cellsOf = (among: typeof causes): string[] =>
    sides.flatMap(({ answer }) => {
      const minutes = answer.contributors
        .filter((one) => among.some(({ part, cause }) => part === one.part && cause === one.cause))
        .reduce((total, one) => total + one.minutes, 0);
      const share = sides.length === 1 ? [formatShare((100 * minutes) / answer.downtimeMinutes)] : [];
      return [minutes > 0 ? formatMeanMinutes(minutes) : 'none', ...share];
    });
  const headers = sides.length === 1 ? ['Downtime', 'Share'] : sides.map(({ plan }) => shortName(plan.name));
  const rest = causes.slice(shown.length);
  return {
    title: 'Where the minutes go, in an average month',
    columns: [
      { header: 'Part', share: 0.3 },
      { header: 'Cause', share: 0.14 },
      ...headers.map((header) => numeric(header, 0.28)),
    ],
    rows: [
      ...shown.map((one) => [shortName(one.part), CAUSE_LABELS[one.cause], ...cellsOf([one])]),
      ...(rest.length > 0 ? [['All others', '', ...cellsOf(rest)]] : []),
    ],
    note: causes.length === 0 ? 'This design has no downtime to speak of.' : undefined,
  };
}

function optionRow(plan: Plan, advice: Advice, maxChanges: number): string[] {
  const { kind, changes, summary, extraCostPerMonth, creditsSavedPerMonth: saved } = advice;
  const rest = changes.length - maxChanges;
  const shown = changes.slice(0, maxChanges).map(({ description }) => `• ${description}`);
  const price = kind !== 'engineering' && formatCost(extraCostPerMonth, plan);
  return [
    lines(adviceTitle(advice), ...shown, rest > 0 && `• and ${rest} more`),
    formatPromise(summary.cautiousAvailability),
    formatPlanChance(summary.chance),
    lines(price, kind !== 'hardware' && 'engineering not included'),
    ...(saved === null ? [] : [formatCost(saved, plan)]),
  ];
}

export function optionsOf(plan: Plan, analysis: PlanAnalysis, maxChanges: number): Listing {
  const hasCredits = analysis.expectedCreditsPerMonth !== null;
  const notes = [
    analysis.advice.length === 0 && 'The planner found no change to advise.',
    ceilingSentence(plan, analysis.ceiling),
    ...analysis.placement.slice(0, 2),
    !hasCredits && 'The plan has no fee and credits, so no saving is set against the costs.',
  ];
  return {
    title: 'Options',
    columns: [
      { header: 'Change', share: hasCredits ? 0.5 : 0.64 },
      numeric('You could promise', 0.11),
      numeric(`Chance of ${plan.target}%`, 0.11),
      numeric('Extra cost a month', 0.14),
      ...(hasCredits ? [numeric('Credits saved a month', 0.14)] : []),
    ],
    rows: analysis.advice.map((advice) => optionRow(plan, advice, maxChanges)),
    note: notes.filter(Boolean).join(' '),
  };
}

function assumptionRow(plan: Plan, part: Part): string[] {
  const marked = (field: MeasurableField, text: string): string =>
    `${text}\n${part.measured?.includes(field) ? 'measured' : 'assumed'}`;
  const isGroup = Boolean(part.parts ?? part.anyOf);
  const success =
    (part.failoverSuccess ?? 100) < 100
      ? `, ${part.failoverSuccess}% of the time; else ${spellDuration(part.manualFailover ?? PART_DEFAULTS.manualFailover)}`
      : '';
  const failures = part.mtbf
    ? marked('mtbf', `every ${spellDuration(part.mtbf)}`)
    : marked('availability', `up ${part.availability}%`);
  return [
    lines(shortName(part.name), copyCountOf(part) > 1 && `needs ${part.needed ?? 1} of ${copyCountOf(part)}`),
    isGroup ? 'with its parts' : failures,
    isGroup ? '' : marked('mttr', spellDuration(part.mttr ?? PART_DEFAULTS.mttr)),
    hasSpare(part)
      ? marked('failover', `${spellDuration(part.failover ?? PART_DEFAULTS.failover)}${success}`)
      : '',
    lines(
      ...(part.maintenance ?? [])
        .slice(0, 3)
        .map(
          ({ perMonth, duration, rolling }) =>
            `${perMonth} × ${spellDuration(duration)}${rolling ? ', rolling' : ''}`,
        ),
    ),
    part.costPerMonth ? formatCost(part.costPerMonth, plan) : '',
  ];
}

/** Rows of `known` are not repeated. */
export function assumptionsOf(plan: Plan, title: string, maxRows: number, known?: Plan): Listing {
  const rowsOf = (one: Plan): string[][] =>
    [...listParts(one).map(({ part }) => part), ...(one.shared ?? [])].map((part) =>
      assumptionRow(one, part),
    );
  const listed = new Set((known ? rowsOf(known) : []).map(String));
  const rows = rowsOf(plan).filter((row) => !listed.has(String(row)));
  const rest = rows.length - maxRows;
  return {
    title,
    columns: [
      { header: 'Part', share: 0.2 },
      { header: 'Fails', share: 0.15 },
      { header: 'Time to fix', share: 0.12 },
      { header: 'A spare takes over in', share: 0.22 },
      { header: 'Maintenance a month', share: 0.21 },
      numeric('Cost of each', 0.1),
    ],
    rows: rows.slice(0, maxRows),
    note:
      rest > 0
        ? `${rest} more parts are in the plan's file.`
        : rows.length === 0
          ? 'Its parts have the same numbers.'
          : undefined,
  };
}
