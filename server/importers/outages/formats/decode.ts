import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { option, quote, Refusal, type Warnings } from '../remarks.js';

const SAMPLE_BYTES = 20_000;
const WESTERN = 'windows-1252';
/** UTF-32 comes first, as its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Dates are ASCII, so in UTF-16 every other byte of much of the file is zero. */
function wideEncoding(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => bytes.toString('hex', 0, 4).startsWith(mark));
  if (marked) return marked[1];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < sample.length / 5) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Accented letters stand alone among ASCII ones, where other scripts fill whole words. */
function guessCodePage(lines: Buffer[]): string {
  const sample = Buffer.concat(lines.slice(0, 500)).subarray(0, SAMPLE_BYTES);
  // Half of the bytes of Japanese are ASCII, so it is known by its kana instead.
  const japanese = iconv.decode(sample, 'shift_jis');
  if (/[\u3041-\u30fc]{2}/.test(japanese) && !japanese.slice(0, -1).includes('\ufffd')) return 'shift_jis';
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  if (runs.join('').length < 2 * runs.length) return WESTERN;
  const guess = chardet
    .analyse(sample)
    .find(({ name }) => !/^(UTF|ASCII)/.test(name) && iconv.encodingExists(name));
  return !guess || guess.name === 'ISO-8859-1' ? WESTERN : guess.name;
}

/** The code page changes titles and never times, so a stated guess is safe. */
function decodeLegacy(bytes: Buffer, warnings: Warnings): string {
  const lines = (bytes.toString('latin1').match(/[^\n]*\n?/g) ?? []).map((line) =>
    Buffer.from(line, 'latin1'),
  );
  const codePage = guessCodePage(lines.filter((line) => !isUtf8(line)));
  warnings.once('code page', () => ({
    line: lines.findIndex((line) => !isUtf8(line)) + 1,
    message: `This line is not UTF-8, so it was read as ${codePage}. Another code page would change titles only.`,
    settledBy: option('encoding', codePage),
  }));
  if (codePage !== WESTERN) return iconv.decode(bytes, codePage);
  // A UTF-8 file that was edited in another code page keeps its good lines.
  return lines.map((line) => iconv.decode(line, isUtf8(line) ? 'utf-8' : codePage)).join('');
}

function decodeBytes(bytes: Buffer, encoding: string | undefined, warnings: Warnings): string {
  const known = encoding ?? wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known === undefined) return decodeLegacy(bytes, warnings);
  if (iconv.encodingExists(known)) return iconv.decode(bytes, known);
  throw new Refusal(
    null,
    `${quote(known)} is not a known encoding.`,
    option('encoding', WESTERN, 'shift_jis'),
  );
}

/** The file's text, with one kind of line end. A Markdown code fence around it is blanked. */
export function decodeText(bytes: Buffer, encoding: string | undefined, warnings: Warnings): string {
  return decodeBytes(bytes, encoding, warnings)
    .replace(/\r\r?\n?/g, (ending) => (ending === '\r\r' ? '\n\n' : '\n'))
    .replace(/^```\w*$/gm, '');
}
