// The architecture as a row of stages, which wraps. Zones are lanes behind the replicas in them.
import type { Contributor } from '../../model/api/plan.js';
import type { Part, Plan } from '../../model/plan/plan.js';
import { copiesIn, dutyOf, type Stretch, stretchesOf } from '../../planner/lanes.js';
import { copyCountOf, sum } from '../../planner/system.js';
import { listed } from '../../planner/warnings.js';
import { formatMeanMinutes } from '../../planner/wording.js';
import { COLOURS } from '../outline.js';
import { type Canvas, MARGIN, type Style } from '../pdf/canvas.js';
import { drawHeading } from '../pdf/table.js';

const COLUMNS = 6;
const MAX_LANES = 6;
const MAX_STACKED = 4;
const [NAME_HEIGHT, LANE_HEIGHT, NOTE_HEIGHT] = [22, 23, 34];
const INSET = 9;
const LANE_FILL = '#f1f3f6';
const SERVING_FILL = '#e8ebfb';
const NAME: Style = { size: 8, isBold: true, align: 'center' };
const SMALL: Style = { size: 7, colour: COLOURS.muted, align: 'center' };

interface Frame {
  canvas: Canvas;
  contributors: Contributor[];
  columnWidth: number;
  /** The top of the row's boxes, and how many fit there above each other. */
  top: number;
  depth: number;
}

/** Lanes take a column for their names. */
const columnsOf = ({ lanes, parts }: Stretch): number => parts.length + Math.sign(lanes.length);
const depthOf = ({ lanes, parts }: Stretch): number =>
  Math.min(MAX_LANES, lanes.length) || Math.min(MAX_STACKED, copyCountOf(parts[0]![1]));

function rowsOf(plan: Plan): Stretch[][] {
  const stretches = stretchesOf(plan.parts).flatMap(({ lanes, parts }) =>
    Array.from({ length: Math.ceil(parts.length / (COLUMNS - 1)) }, (_, at) => ({
      lanes,
      parts: parts.slice(at * (COLUMNS - 1), (at + 1) * (COLUMNS - 1)),
    })),
  );
  const rows: Stretch[][] = [[]];
  for (const stretch of stretches) {
    if (sum(rows.at(-1)!, columnsOf) + columnsOf(stretch) > COLUMNS) rows.push([]);
    rows.at(-1)!.push(stretch);
  }
  return rows;
}

function minutesOf({ contributors }: Frame, name: string): string {
  const minutes = sum(contributors, (one) => (one.part === name ? one.minutes : 0));
  return minutes > 0 ? `${formatMeanMinutes(minutes)} down` : '';
}

function drawBox(
  { canvas, columnWidth }: Frame,
  x: number,
  y: number,
  label: string,
  isServing: boolean,
): void {
  const { pdf } = canvas;
  const width = columnWidth - 2 * INSET;
  if (!isServing) pdf.dash(2, { space: 2 });
  pdf.roundedRect(x + INSET, y + 4, width, LANE_HEIGHT - 8, 3).lineWidth(0.8);
  pdf
    .fillAndStroke(isServing ? SERVING_FILL : '#ffffff', isServing ? COLOURS.accent : COLOURS.muted)
    .undash();
  canvas.write(label, { x: x + INSET, y: y + 7, width }, { ...SMALL, colour: COLOURS.text }, 10);
}

function drawLabels(frame: Frame, x: number, part: Part, top: number, bottom: number): void {
  const { canvas, columnWidth } = frame;
  const box = { x: x + 2, width: columnWidth - 4 };
  const height = Math.min(NAME_HEIGHT, canvas.heightOf(part.name, box.width, NAME));
  canvas.write(part.name, { ...box, y: top - height }, NAME, NAME_HEIGHT + 1);
  const notes = [
    minutesOf(frame, part.name),
    (part.affects ?? 100) < 100 && `for ${part.affects}% of users`,
    part.parts && listed(part.parts.map(({ name }) => name)),
  ];
  canvas.write(notes.filter(Boolean).join('\n'), { ...box, y: bottom + 1 }, SMALL, NOTE_HEIGHT);
}

function drawStage(frame: Frame, x: number, part: Part): void {
  const count = copyCountOf(part);
  const drawn = Math.min(MAX_STACKED, count);
  const top = frame.top + ((frame.depth - drawn) * LANE_HEIGHT) / 2;
  for (let copy = 0; copy < drawn; copy++) {
    const duty = dutyOf(part, copy);
    const label = part.anyOf?.[copy]!.name ?? (count > 1 ? duty : part.role ? 'No spare' : 'Can stop it');
    const isRest = copy === drawn - 1 && count > drawn;
    drawBox(frame, x, top + copy * LANE_HEIGHT, isRest ? `${count - copy} more` : label, duty === 'Serving');
  }
  drawLabels(frame, x, part, top, top + drawn * LANE_HEIGHT);
}

function drawLanes(frame: Frame, x: number, stretch: Stretch): void {
  const { canvas, columnWidth } = frame;
  const lanes = stretch.lanes.slice(0, MAX_LANES);
  const top = frame.top + ((frame.depth - lanes.length) * LANE_HEIGHT) / 2;
  lanes.forEach((lane, row) => {
    const y = top + row * LANE_HEIGHT;
    canvas.pdf
      .roundedRect(x + INSET, y + 1, columnsOf(stretch) * columnWidth - INSET - 5, LANE_HEIGHT - 2, 4)
      .fill(LANE_FILL);
    const box = { x: x + INSET + 5, width: columnWidth - INSET };
    canvas.write(lane, { ...box, y: y + 2.5 }, { size: 7, isBold: true }, 10);
    canvas.write(minutesOf(frame, lane), { ...box, y: y + 11 }, { ...SMALL, align: 'left' }, 10);
    stretch.parts.forEach(([, part], column) => {
      const copies = copiesIn(part, lane);
      if (copies.length === 0) return;
      const duty = dutyOf(part, copies[0]!);
      const label =
        copies.length > 1 ? `${copies.length} replicas` : copyCountOf(part) > 1 ? duty : 'No spare';
      drawBox(frame, x + (column + 1) * columnWidth, y, label, duty === 'Serving');
    });
  });
  stretch.parts.forEach(([, part], column) =>
    drawLabels(frame, x + (column + 1) * columnWidth, part, top, top + lanes.length * LANE_HEIGHT),
  );
}

function drawArrow({ canvas, top, depth }: Frame, x: number): void {
  const y = top + (depth * LANE_HEIGHT) / 2;
  canvas.pdf
    .moveTo(x - 5, y)
    .lineTo(x + 3, y)
    .lineWidth(0.8)
    .stroke(COLOURS.muted);
  canvas.pdf.polygon([x + 2, y - 2.5], [x + 7, y], [x + 2, y + 2.5]).fill(COLOURS.muted);
}

export function drawDiagram(
  canvas: Canvas,
  title: string,
  { plan, contributors }: { plan: Plan; contributors: Contributor[] },
  maxRows: number,
): void {
  const rows = rowsOf(plan);
  const heightOf = (row: Stretch[]): number =>
    NAME_HEIGHT + Math.max(...row.map(depthOf)) * LANE_HEIGHT + NOTE_HEIGHT;
  const columnWidth = canvas.width / Math.max(4, ...rows.map((row) => sum(row, columnsOf)));
  drawHeading(canvas, title, heightOf(rows[0]!));
  canvas.y -= 6;
  rows.slice(0, maxRows).forEach((row, line) => {
    canvas.makeRoom(heightOf(row));
    const frame = {
      canvas,
      contributors,
      columnWidth,
      top: canvas.y + NAME_HEIGHT,
      depth: Math.max(...row.map(depthOf)),
    };
    let x = MARGIN;
    row.forEach((stretch, at) => {
      if (at > 0 || line > 0) drawArrow(frame, x);
      if (stretch.lanes.length > 0) drawLanes(frame, x, stretch);
      else drawStage(frame, x, stretch.parts[0]![1]);
      x += columnsOf(stretch) * columnWidth;
    });
    canvas.y += heightOf(row) - (row.some(({ parts }) => parts[0]![1].parts) ? 0 : 20);
  });
  const rest = sum(rows.slice(maxRows).flat(), ({ parts }) => parts.length);
  if (rest > 0)
    canvas.paragraph(`The path goes on through ${rest} more parts.`, { ...SMALL, align: 'left' }, 0);
}
