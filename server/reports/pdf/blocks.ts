// What statements and briefs both show: a verdict, a row of figures and footers.
import { COLOURS, type Figure, type Outline } from '../outline.js';
import { type Canvas, MARGIN, type Style } from './canvas.js';

const BODY: Style = { size: 9 };
export const MUTED: Style = { size: 8, colour: COLOURS.muted };
const SMALLEST_SIZE = 6;
export const SMALLEST_GAP = 14;
const PANEL_PADDING = 12;

export function drawVerdict(canvas: Canvas, { tone, sentence, notes }: Outline['verdict']): void {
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
export function drawFigures(canvas: Canvas, figures: Figure[], wanted: Style): void {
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

export function drawFooters(canvas: Canvas, text: string): void {
  const { count } = canvas.pdf.bufferedPageRange();
  const y = canvas.bottom + 22;
  for (let page = 0; page < count; page++) {
    canvas.pdf.switchToPage(page);
    canvas.write(text, { x: MARGIN, y, width: canvas.width - 80 }, MUTED, 12);
    canvas.write(
      `Page ${page + 1} of ${count}`,
      { x: MARGIN, y, width: canvas.width },
      { ...MUTED, align: 'right' },
    );
  }
}
