// A plan, or a comparison of two, on one or two pages for people who will not open the planner.
import { buffer } from 'node:stream/consumers';
import type { PlanAnalysis } from '../../model/api/plan.js';
import { type Instant, toIso } from '../../model/base/time.js';
import type { Plan } from '../../model/plan/plan.js';
import { formatPromise } from '../../model/wording/format.js';
import { canPromise, isSafe } from '../../planner/answer.js';
import {
  formatBudget,
  formatCost,
  formatMeanMinutes,
  formatPlanChance,
  meanSentence,
  promiseBasis,
  spellDuration,
  verdictOf,
} from '../../planner/wording.js';
import { COLOURS, type Figure, TONES } from '../outline.js';
import { drawFigures, drawFooters, drawVerdict, MUTED } from '../pdf/blocks.js';
import { Canvas } from '../pdf/canvas.js';
import { drawListing } from '../pdf/table.js';
import { drawDiagram } from './diagram.js';
import { assumptionsOf, comparisonOf, minutesOf, optionsOf, shortName, type Side } from './listings.js';

const MAX_PAGES = 2;
/** How much of each long list is shown. The first that fits is taken. */
const ROOMS = [
  { diagramRows: 3, minutes: 8, changes: 8, parts: 20, warnings: 3 },
  { diagramRows: 2, minutes: 6, changes: 8, parts: 11, warnings: 2 },
  { diagramRows: 2, minutes: 5, changes: 5, parts: 8, warnings: 2 },
  { diagramRows: 1, minutes: 4, changes: 3, parts: 5, warnings: 1 },
  { diagramRows: 1, minutes: 3, changes: 1, parts: 2, warnings: 1 },
];

export interface Brief {
  plan: Plan;
  analysis: PlanAnalysis;
  /** The plan to compare with, under the terms of the first. */
  rival?: Side;
  at: Instant;
}

function figuresOf({ plan, answer }: Side): Figure[] {
  const { period, costPerMonth, expectedCreditsPerMonth: credits } = answer;
  return [
    {
      label: 'You can promise',
      value: formatPromise(answer.cautiousAvailability),
      detail: `${formatMeanMinutes(answer.cautiousDowntimeMinutes)} down a ${period}`,
    },
    {
      label: 'Target',
      value: `${plan.target}%`,
      detail: `${formatBudget(answer.budgetMinutes)} down a ${period}`,
    },
    {
      label: 'Chance of meeting it',
      value: formatPlanChance(answer.chance),
      detail: 'if the numbers are right',
    },
    ...(costPerMonth > 0
      ? [{ label: 'Cost', value: formatCost(costPerMonth, plan), detail: 'a month' }]
      : []),
    ...(credits === null
      ? []
      : [{ label: 'Expected credits', value: formatCost(credits, plan), detail: 'a month, on average' }]),
  ];
}

function drawSide(canvas: Canvas, { plan, answer }: Side, isNamed: boolean, maxWarnings: number): void {
  const tone = TONES[!isSafe(answer) ? 'missed' : canPromise(plan, answer) ? 'met' : 'at-risk'];
  const warnings = answer.warnings.slice(0, maxWarnings).map((warning) => `Warning: ${warning}`);
  const sentence = `${isNamed ? `${shortName(plan.name)}. ` : ''}${verdictOf(plan, answer)}`;
  drawVerdict(canvas, {
    tone,
    sentence,
    notes: [...(isNamed ? [] : [meanSentence(plan, answer)]), ...warnings],
  });
  if (isNamed) canvas.y -= 10;
}

function smallPrintOf(plan: Plan): string {
  const terms = [
    promiseBasis(plan),
    'Chances and averages hold if the numbers above are right. Parts fail independently, unless they share a zone.',
    plan.minimumOutage && `Outages shorter than ${spellDuration(plan.minimumOutage)} do not count.`,
    plan.excludeMaintenance && 'Planned maintenance does not count.',
    plan.contracts?.length && "Credits are added up over the service's contracts.",
  ];
  return terms.filter(Boolean).join(' ');
}

function draw({ plan, analysis, rival, at }: Brief, room: (typeof ROOMS)[number]): Canvas {
  const own = { plan, answer: analysis };
  const isNamesake = rival?.plan.name === plan.name;
  const sides = rival
    ? [own, isNamesake ? { ...rival, plan: { ...rival.plan, name: 'The other plan' } } : rival]
    : [own];
  const title = sides.map((side) => shortName(side.plan.name)).join(' against ');
  const canvas = new Canvas({
    Title: `Availability brief: ${title}`,
    Creator: 'Nines',
    CreationDate: new Date(at),
  });
  const of = (heading: string, side: Side): string =>
    rival ? `${heading}: ${shortName(side.plan.name)}` : heading;

  canvas.paragraph('Availability brief', { size: 10, isBold: true, colour: COLOURS.accent }, 6);
  canvas.paragraph(title, { size: rival ? 15 : 22, isBold: true }, 10);
  for (const side of sides) drawSide(canvas, side, Boolean(rival), room.warnings);
  if (rival) drawListing(canvas, comparisonOf(sides));
  else drawFigures(canvas, figuresOf(own), { size: 17, isBold: true });
  for (const side of sides) {
    drawDiagram(canvas, of('The architecture', side), { ...side, ...side.answer }, room.diagramRows);
  }
  drawListing(canvas, minutesOf(sides, room.minutes));
  drawListing(canvas, { ...optionsOf(plan, analysis, room.changes), title: of('Options', own) });
  drawListing(canvas, assumptionsOf(plan, of('Assumptions', own), room.parts));
  if (sides[1])
    drawListing(canvas, assumptionsOf(sides[1].plan, of('What differs', sides[1]), room.parts, plan));
  canvas.y += 8;
  canvas.paragraph(smallPrintOf(plan), MUTED, 0);
  if (canvas.hasGaps) canvas.paragraph('[…] stands for characters that this PDF cannot print.', MUTED, 0);
  drawFooters(canvas, `Made with Nines on ${toIso(at).slice(0, 10)} · ${title}`);
  return canvas;
}

export function briefPdf(brief: Brief): Promise<Buffer> {
  let canvas = draw(brief, ROOMS[0]!);
  for (const room of ROOMS.slice(1)) {
    if (canvas.pdf.bufferedPageRange().count > MAX_PAGES) canvas = draw(brief, room);
  }
  canvas.pdf.end();
  return buffer(canvas.pdf);
}
