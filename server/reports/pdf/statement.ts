import { buffer } from 'node:stream/consumers';
import { COLOURS, type Figure, type Outline } from '../outline.js';
import { drawFigures, drawFooters, drawVerdict, MUTED, SMALLEST_GAP } from './blocks.js';
import { Canvas, MARGIN, type Style } from './canvas.js';
import { drawLogo } from './logo.js';
import { drawHeading, drawListing } from './table.js';

const SMALL_PRINT: Style = { size: 8 };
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

/** It is short, and reads better whole than with its last lines on a page of their own. */
function drawMethod(canvas: Canvas, paragraphs: string[]): void {
  const height = paragraphs.reduce(
    (sum, text) => sum + canvas.heightOf(text, canvas.width, SMALL_PRINT) + 3,
    0,
  );
  drawHeading(canvas, 'How it was measured', height);
  for (const text of paragraphs) canvas.paragraph(text, SMALL_PRINT, 3);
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
  drawFooters(canvas, `${period} · ${outline.standing} · ${service}`);
  canvas.pdf.end();
  return buffer(canvas.pdf);
}
