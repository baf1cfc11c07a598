import { buffer } from 'node:stream/consumers';
import { COLOURS, type Figure, type Outline } from '../outline.js';
import { Canvas, MARGIN, type Style } from './canvas.js';
import { drawHeading, drawListing } from './table.js';

const BODY: Style = { size: 9 };
const MUTED: Style = { size: 8, colour: COLOURS.muted };
const PANEL_PADDING = 12;
const LONG_NAME_CHARACTERS = 60;

function drawTitle(canvas: Canvas, { heading, service, period, standing, span }: Outline): void {
  canvas.write(standing, { x: MARGIN, y: canvas.y + 1, width: canvas.width }, { ...MUTED, align: 'right' });
  canvas.paragraph(heading, { size: 10, isBold: true, colour: COLOURS.accent }, 8);
  canvas.paragraph(service, { size: service.length > LONG_NAME_CHARACTERS ? 15 : 22, isBold: true }, 0);
  canvas.paragraph(period, { size: 13 }, 1);
  canvas.paragraph(span, MUTED, 14);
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

/** Figures side by side, all in the largest size at which each fits its column. */
function drawFigures(canvas: Canvas, figures: Figure[], style: Style): void {
  const step = canvas.width / figures.length;
  const width = step - 8;
  const size = Math.min(...figures.map(({ value }) => canvas.fitted(value, width, style).size));
  const detailY = 14 + size * 1.3;
  figures.forEach(({ label, value, detail }, at) => {
    const box = (offset: number) => ({ x: MARGIN + at * step, y: canvas.y + offset, width });
    canvas.write(label, box(0), MUTED);
    canvas.write(value, box(12), { ...style, size });
    if (detail) canvas.write(detail, box(detailY), canvas.fitted(detail, width, MUTED));
  });
  canvas.y += detailY + (figures.some(({ detail }) => detail) ? 22 : 8);
  canvas.rule();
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

export async function statementPdf(outline: Outline): Promise<Buffer> {
  const { heading, service, period, asOf } = outline;
  const canvas = new Canvas({
    Title: `${heading}: ${service}, ${period}`,
    Creator: 'Nines',
    CreationDate: asOf,
  });
  drawTitle(canvas, outline);
  drawVerdict(canvas, outline.verdict);
  drawFigures(canvas, outline.headlines, { size: 17, isBold: true });
  canvas.y += 10;
  drawFigures(canvas, outline.account, { size: 9 });
  for (const listing of outline.listings) await drawListing(canvas, listing);
  drawHeading(canvas, 'How it was measured', 20);
  for (const paragraph of outline.method) canvas.paragraph(paragraph, { size: 8.5 }, 4);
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
