import { buffer } from 'node:stream/consumers';
import { COLOURS, type Figure, type Outline } from '../outline.js';
import { Canvas, MARGIN, type Style } from './canvas.js';
import { drawLogo } from './logo.js';
import { drawHeading, drawListing } from './table.js';

const BODY: Style = { size: 9 };
const MUTED: Style = { size: 8, colour: COLOURS.muted };
const SMALL_PRINT: Style = { size: 8 };
const SMALLEST_SIZE = 6;
const SMALLEST_GAP = 14;
const PANEL_PADDING = 12;
const LONG_NAME_CHARACTERS = 60;

function drawTitle(canvas: Canvas, { heading, service, period, standing, span }: Outline): void {
  canvas.write(standing, { x: MARGIN, y: canvas.y + 1, width: canvas.width }, { ...MUTED, align: 'right' });
  canvas.paragraph(heading, { size: 10, isBold: true, colour: COLOURS.accent }, 8);
  canvas.paragraph(service, { size: service.length > LONG_NAME_CHARACTERS ? 15 : 22, isBold: true }, 0);
  canvas.paragraph(period, { size: 13 }, 1);
  canvas.paragraph(span, MUTED, 14);
}

/** Each has half of the page's width, and wraps within it. */
function drawParties(canvas: Canvas, parties: Figure[]): void {
  if (parties.length === 0) return;
  const style = { size: 10, isBold: true };
  const width = canvas.width / 2 - SMALLEST_GAP;
  parties.forEach(({ label, value }, at) => {
    const x = MARGIN + (at * canvas.width) / 2;
    canvas.write(label, { x, y: canvas.y, width }, MUTED);
    canvas.write(value, { x, y: canvas.y + 12, width }, style);
  });
  canvas.y += 26 + Math.max(...parties.map(({ value }) => canvas.heightOf(value, width, style)));
}

function drawVerdict(canvas: Canvas, { tone, sentence, notes }: Outline['verdict']): void {
  const width = canvas.width - 2 * PANEL_PADDING;
  const lines = [
    { text: sentence, style: { size: 10.5, isBold: true, colour: tone.text } },
    ...notes.map((text) => ({ text, style: BODY })),
  ];
  const heights = lines.map(({ text, style }) => canvas.heightOf(text, width, style) + 2);
  const height = heights.reduce((sum, one) => sum + one, 2 * PANEL_PADDING - 4);
  canvas.pdf.roundedRect(MARGIN, canvas.y, canvas.width, height, 6).fill(tone.soft);
  let y = canvas.y + PANEL_PADDING;
  lines.forEach(({ text, style }, at) => {
    canvas.write(text, { x: MARGIN + PANEL_PADDING, y, width }, style);
    y += heights[at]!;
  });
  canvas.y += height + 16;
}

/** Figures side by side with equal gaps, in smaller type if they would not fit otherwise. */
function drawFigures(canvas: Canvas, figures: Figure[], wanted: Style): void {
  const widthsIn = (style: Style): number[] =>
    figures.map(({ label, value, detail = '' }) =>
      Math.max(canvas.widthOf(value, style), canvas.widthOf(label, MUTED), canvas.widthOf(detail, MUTED)),
    );
  const spareIn = (style: Style): number =>
    widthsIn(style).reduce((rest, width) => rest - width, canvas.width);
  const style = { ...wanted };
  while (style.size > SMALLEST_SIZE && spareIn(style) < figures.length * SMALLEST_GAP) style.size -= 0.5;

  const detailY = 14 + style.size * 1.3;
  let x = MARGIN;
  figures.forEach(({ label, value, detail }, at) => {
    const width = widthsIn(style)[at]! + spareIn(style) / figures.length;
    canvas.write(label, { x, y: canvas.y, width }, MUTED);
    canvas.write(value, { x, y: canvas.y + 12, width }, style);
    if (detail) canvas.write(detail, { x, y: canvas.y + detailY, width }, MUTED);
    x += width;
  });
  canvas.y += detailY + (figures.some(({ detail }) => detail) ? 22 : 8);
  canvas.rule();
}

/** It is short, and reads better whole than with its last lines on a page of their own. */
function drawMethod(canvas: Canvas, paragraphs: string[]): void {
  const height = paragraphs.reduce(
    (sum, text) => sum + canvas.heightOf(text, canvas.width, SMALL_PRINT) + 3,
    0,
  );
  drawHeading(canvas, 'How it was measured', height);
  for (const text of paragraphs) canvas.paragraph(text, SMALL_PRINT, 3);
}

function drawFooters(canvas: Canvas, { service, period, standing }: Outline): void {
  const { count } = canvas.pdf.bufferedPageRange();
  const y = canvas.bottom + 22;
  for (let page = 0; page < count; page++) {
    canvas.pdf.switchToPage(page);
    canvas.write(
      `${period} · ${standing} · ${service}`,
      { x: MARGIN, y, width: canvas.width - 80 },
      MUTED,
      12,
    );
    canvas.write(
      `Page ${page + 1} of ${count}`,
      { x: MARGIN, y, width: canvas.width },
      { ...MUTED, align: 'right' },
    );
  }
}

export function statementPdf(outline: Outline): Promise<Buffer> {
  const { heading, service, period, asOf } = outline;
  const canvas = new Canvas({
    Title: `${heading}: ${service}, ${period}`,
    Creator: 'Nines',
    CreationDate: asOf,
  });
  if (outline.logo) drawLogo(canvas, outline.logo);
  drawTitle(canvas, outline);
  drawParties(canvas, outline.parties);
  drawVerdict(canvas, outline.verdict);
  drawFigures(canvas, outline.headlines, { size: 17, isBold: true });
  canvas.y += 10;
  drawFigures(canvas, outline.account, { size: 9 });
  for (const listing of outline.listings) drawListing(canvas, listing);
  drawMethod(canvas, outline.method);
  if (canvas.hasGaps) {
    canvas.paragraph(
      '[…] stands for characters that this PDF cannot print. The HTML and CSV forms of the statement have them.',
      MUTED,
      0,
    );
  }
  drawFooters(canvas, outline);
  canvas.pdf.end();
  return buffer(canvas.pdf);
}
