import { buffer } from 'node:stream/consumers';
import { type Logo, MAX_LOGO_PIXELS } from '../../model/api/logo.js';
import { Canvas, MARGIN } from './canvas.js';

const BOX: [number, number] = [160, 36];

/** PDFKit has this method, and its types lack it. */
interface ImageOpener {
  openImage(bytes: Buffer): { width: number; height: number };
}

export function drawLogo(canvas: Canvas, { base64 }: Logo): void {
  canvas.pdf.image(Buffer.from(base64, 'base64'), MARGIN, canvas.y, { fit: BOX });
  canvas.y += BOX[1] + 14;
}

/** Gives its longer side in pixels. Unless that is over the limit, it is drawn, which throws if it is damaged. */
export async function tryLogo(logo: Logo): Promise<number> {
  const canvas = new Canvas({});
  const { width, height } = (canvas.pdf as unknown as ImageOpener).openImage(
    Buffer.from(logo.base64, 'base64'),
  );
  if (!(width > 0 && height > 0)) throw new Error('The image has no size.');
  if (Math.max(width, height) <= MAX_LOGO_PIXELS) drawLogo(canvas, logo);
  canvas.pdf.end();
  await buffer(canvas.pdf);
  return Math.max(width, height);
}
