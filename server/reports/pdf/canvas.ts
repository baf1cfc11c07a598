// A PDF page with a cursor, and text in the statement's few styles.
import { createRequire } from 'node:module';
import PDFDocument from 'pdfkit';
import { COLOURS } from '../outline.js';

const { resolve } = createRequire(import.meta.url);
/** Inter has Latin, Greek and Cyrillic. Only the letters that are used go into the file. */
const FONTS = {
  regular: resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'),
  bold: resolve('@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf'),
};
/** What the font cannot be trusted with: other scripts, emoji and control characters. */
const UNPRINTABLE =
  /[^\n -~\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\u00a0-\u036f\u2010-\u2027\u2030-\u205e\u20a0-\u20bf\u2116\u2122\u2190-\u2195\u2212\u2264\u2265]+/gu;

export const MARGIN = 48;
const FOOTER_HEIGHT = 20;

export interface Style {
  size: number;
  isBold?: boolean;
  colour?: string;
  align?: 'left' | 'center' | 'right';
}

export interface Box {
  x: number;
  y: number;
  width: number;
}

export class Canvas {
  readonly pdf: PDFKit.PDFDocument;
  readonly width: number;
  /** Where the next block begins. */
  y = MARGIN;
  /** Whether some text had letters that the font lacks. */
  hasGaps = false;

  constructor(info: PDFKit.DocumentInfo) {
    // With no margins of its own, PDFKit never breaks a page by itself.
    this.pdf = new PDFDocument({
      size: 'A4',
      margin: 0,
      font: FONTS.regular,
      bufferPages: true,
      lang: 'en',
      displayTitle: true,
      info,
    });
    this.width = this.pdf.page.width - 2 * MARGIN;
  }

  get bottom(): number {
    return this.pdf.page.height - MARGIN - FOOTER_HEIGHT;
  }

  /** Turns the page unless this much fits on it, and says whether it did. */
  makeRoom(height: number): boolean {
    if (this.y + height <= this.bottom) return false;
    this.pdf.addPage();
    this.y = MARGIN;
    return true;
  }

  heightOf(text: string, width: number, style: Style): number {
    return this.styled(style).heightOfString(this.printable(text), { width, lineGap: style.size / 5 });
  }

  widthOf(text: string, style: Style): number {
    return this.styled(style).widthOfString(this.printable(text));
  }

  /** With `maxHeight`, the text is cut short with an ellipsis. */
  write(text: string, { x, y, width }: Box, style: Style, maxHeight?: number): void {
    const options = {
      width,
      align: style.align,
      lineGap: style.size / 5,
      height: maxHeight,
      ellipsis: maxHeight !== undefined,
    };
    this.styled(style).text(this.printable(text), x, y, options);
  }

  /** Writes at the cursor, and moves it on. */
  paragraph(text: string, style: Style, spaceAfter: number): void {
    const height = this.heightOf(text, this.width, style);
    this.makeRoom(height);
    this.write(text, { x: MARGIN, y: this.y, width: this.width }, style);
    this.y += height + spaceAfter;
  }

  rule(colour = COLOURS.rule): void {
    this.pdf
      .moveTo(MARGIN, this.y)
      .lineTo(MARGIN + this.width, this.y)
      .lineWidth(0.5)
      .stroke(colour);
  }

  private styled({ size, isBold, colour = COLOURS.text }: Style): PDFKit.PDFDocument {
    return this.pdf
      .font(isBold ? FONTS.bold : FONTS.regular)
      .fontSize(size)
      .fillColor(colour);
  }

  private printable(text: string): string {
    return text.replace(/[^\S\n]/g, ' ').replace(UNPRINTABLE, () => {
      this.hasGaps = true;
      return '[…]';
    });
  }
}
