import { createRequire } from 'node:module';
import { importLate } from '../../runtime/import-late.js';

const DECLARATION_BYTES = 200;
const XML_DECLARATION = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
/** How "<?" begins in UTF-16 with no byte-order mark. */
const WIDE_DECLARATIONS: Record<string, string> = { '<\0?\0': 'utf-16le', '\0<\0?': 'utf-16be' };
const UTF_8 = { lenient: new TextDecoder(), strict: new TextDecoder('utf-8', { fatal: true }) };

type Sniffer = (bytes: Uint8Array, options: { defaultEncoding: string }) => string;

const loadIconv = importLate(async () => (await import('iconv-lite')).default);
// It ships no types, so it cannot be imported.
const loadSniffer = importLate(async (): Promise<Sniffer> =>
  createRequire(import.meta.url)('html-encoding-sniffer'),
);

/** The standard name of the encoding that a label means to a browser. An unknown label means none. */
function encodingNamed(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  if (/^utf-?8$/i.test(label)) return 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function markedEncoding([first, second, third]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0 || bytes[1] === 0) return WIDE_DECLARATIONS[bytes.toString('latin1', 0, 4)];
  if (bytes[1] !== '?'.charCodeAt(0)) return undefined;
  const encoding = encodingNamed(XML_DECLARATION.exec(bytes.toString('latin1', 0, DECLARATION_BYTES))?.[1]);
  // A declaration that could be read byte by byte is not in UTF-16, whatever it claims.
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

export async function encodingOf(bytes: Buffer, type: string, charset: string | undefined): Promise<string> {
  const stated = markedEncoding(bytes) ?? encodingNamed(charset) ?? declaredEncoding(bytes);
  if (stated || !(type === '' || type.includes('html'))) return stated ?? 'utf-8';
  return encodingNamed((await loadSniffer())(bytes, { defaultEncoding: 'UTF-8' })) ?? 'utf-8';
}

/** Null if `strict`, and the bytes are not valid in that encoding. */
export async function decodeText(bytes: Buffer, encoding: string, strict: boolean): Promise<string | null> {
  // Node 20 reads windows-1252 as if it were ISO 8859-1, and loses the euro sign and curly quotes.
  if (encoding === 'windows-1252') return (await loadIconv()).decode(bytes, encoding);
  const decoder =
    encoding === 'utf-8'
      ? UTF_8[strict ? 'strict' : 'lenient']
      : new TextDecoder(encoding, { fatal: strict });
  try {
    return decoder.decode(bytes);
  } catch {
    return null;
  }
}
