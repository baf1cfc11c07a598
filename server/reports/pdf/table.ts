import type { Listing } from '../listings.js';
import { COLOURS } from '../outline.js';
import { type Box, type Canvas, MARGIN, type Style } from './canvas.js';

const CELL: Style = { size: 8 };
const HEADER: Style = { size: 7.5, isBold: true, colour: COLOURS.muted };
const PADDING = 4.5;
const GUTTER = 8;
/** A row never spans pages, so its text has to end somewhere. */
const MAX_CELL_HEIGHT = 420;
const HEADING_HEIGHT = 21;

export function drawHeading(canvas: Canvas, title: string, heightBelow: number): void {
  canvas.y += 14;
  canvas.makeRoom(HEADING_HEIGHT + heightBelow);
  canvas.paragraph(title, { size: 11.5, isBold: true }, 4);
}

function boxesOf(canvas: Canvas, { columns }: Listing): Box[] {
  let x = MARGIN;
  return columns.map(({ share }, at) => {
    const box = {
      x,
      y: canvas.y + PADDING,
      width: share * canvas.width - (at < columns.length - 1 ? GUTTER : 0),
    };
    x += share * canvas.width;
    return box;
  });
}

function rowHeight(canvas: Canvas, listing: Listing, cells: string[], style: Style): number {
  const heights = boxesOf(canvas, listing).map(({ width }, at) => canvas.heightOf(cells[at]!, width, style));
  return Math.min(Math.max(0, ...heights), MAX_CELL_HEIGHT) + 2 * PADDING - 1;
}

function drawRow(canvas: Canvas, listing: Listing, cells: string[], style: Style, height: number): void {
  boxesOf(canvas, listing).forEach((box, at) => {
    const align = listing.columns[at]!.isNumeric ? 'right' : 'left';
    canvas.write(cells[at]!, box, { ...style, align }, MAX_CELL_HEIGHT);
  });
  canvas.y += height;
  canvas.rule(style === HEADER ? COLOURS.muted : COLOURS.rule);
}

export function drawListing(canvas: Canvas, listing: Listing): void {
  const { title, columns, rows, total, note } = listing;
  const headers = columns.map(({ header }) => header);
  const drawHeader = (): void =>
    drawRow(canvas, listing, headers, HEADER, rowHeight(canvas, listing, headers, HEADER));
  drawHeading(
    canvas,
    title,
    [headers, ...rows.slice(0, 1)].reduce((sum, cells) => sum + rowHeight(canvas, listing, cells, CELL), 6),
  );
  if (rows.length > 0) drawHeader();
  for (const cells of total && rows.length > 1 ? [...rows, total] : rows) {
    const style = { ...CELL, isBold: cells === total };
    const height = rowHeight(canvas, listing, cells, style);
    if (canvas.makeRoom(height)) {
      canvas.paragraph(`${title}, continued`, { size: 9, isBold: true }, 2);
      drawHeader();
    }
    drawRow(canvas, listing, cells, style, height);
  }
  if (!note) return;
  if (rows.length > 0) canvas.y += 6;
  canvas.paragraph(note, { size: 9, colour: COLOURS.muted }, 0);
}
