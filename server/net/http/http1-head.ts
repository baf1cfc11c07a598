// Reads the head of an HTTP/1 answer as browsers do. Node's parser refuses slips that they forgive, even when it
// is told to be lenient. Its strictness guards shared connections, and these are never reused.
import type { ByteReader } from '../byte-reader.js';
import type { Connection } from '../connection.js';
import { ProtocolError } from '../failure.js';
import { type Head, headOf } from './answer.js';

/** Chromium's limit. */
export const MAX_HEAD_BYTES = 256 * 1024;
const MAX_INTERIM_ANSWERS = 100;
/** Chromium passes over four stray bytes, such as a byte-order mark. */
const START = /^[\r\n]*[^]{0,4}?http/i;
const MAY_YET_START = /^[\r\n]*[^]{0,7}$/;
const STATUS_LINE = /^http\S*[ \t]+(\d{3})(?!\d)/i;
const PROPER_STATUS_LINE = /^HTTP\/1\.[01] \d{3}( |\r|$)/;
const PROPER_NAME = /^[!#$%&'*+.^_`|~0-9a-z-]+$/;
/** The head of an empty or short SETTINGS or GOAWAY frame. */
const HTTP2_FRAME = /^\0\0[^][\u0004\u0007]\0{4}/; // eslint-disable-line no-control-regex

export class SpeaksHttp2 extends ProtocolError {
  constructor() {
    super('it speaks only HTTP/2. Set http: 2');
  }
}

function trimmed(text: string): string {
  // String.trim would take the last byte off a UTF-8 "à", which is a no-break space in Latin-1.
  let [start, end] = [0, text.length];
  while (text[start] === ' ' || text[start] === '\t') start++;
  while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(start, end);
}

function fieldsIn(lines: string[], connection: Connection): [string, string][] {
  const fields: [string, string][] = [];
  for (const line of lines) {
    const last = fields.at(-1);
    if (line[0] === ' ' || line[0] === '\t') {
      if (last && trimmed(line)) last[1] += `${last[1] && ' '}${trimmed(line)}`;
      connection.forgive('a header that is folded over two lines');
    } else if (line !== '') {
      const colon = line.indexOf(':');
      const name = line.slice(0, Math.max(colon, 0)).toLowerCase();
      if (!PROPER_NAME.test(name)) connection.forgive('a header line with no proper name');
      if (name !== '') fields.push([trimmed(name), trimmed(line.slice(colon + 1))]);
    }
  }
  return fields;
}

function parseHead(text: string, connection: Connection): Head {
  const [statusLine = '', ...lines] = text
    .slice(START.exec(text)![0].length - 'http'.length)
    .split(/[\r\n]+/);
  const status = STATUS_LINE.exec(statusLine)?.[1];
  if (!status) throw new ProtocolError('its first line has no status');
  if (!PROPER_STATUS_LINE.test(text)) connection.forgive('an odd status line');
  if (/[^\r]\n|\r[^\n]/.test(text)) connection.forgive('lines that do not end in CR LF');
  return headOf(Number(status), fieldsIn(lines, connection));
}

/** A script behind netcat often ends with no empty line. An answer that was to have a body has been cut, though. */
function unfinishedHead(text: string, connection: Connection): Head {
  const isWhole =
    START.test(text) && text.endsWith('\n') && !/^(content-type|transfer-encoding)/im.test(text);
  if (!isWhole) throw new Error('the server hung up');
  connection.forgive('no empty line after its headers');
  return parseHead(text, connection);
}

async function readOneHead(input: ByteReader, connection: Connection): Promise<Head> {
  const headEnd = /\n\r?\n/g;
  let text = '';
  for (;;) {
    const piece = await input.next();
    if (!piece) return unfinishedHead(text, connection);
    const searched = text.length;
    text += piece.toString('latin1');
    const start = START.exec(text)?.[0].length;
    if (start === undefined && !MAY_YET_START.test(text))
      throw HTTP2_FRAME.test(text) ? new SpeaksHttp2() : new ProtocolError('its answer is not HTTP');
    headEnd.lastIndex = Math.max(start ?? text.length, searched - 2);
    const length = headEnd.test(text) ? headEnd.lastIndex : undefined;
    if ((length ?? text.length) > MAX_HEAD_BYTES) throw new ProtocolError('its headers are over 256 KiB');
    if (length === undefined) continue;
    input.unread(piece.subarray(length - searched));
    return parseHead(text.slice(0, length), connection);
  }
}

/** The head of the final answer. After a 101 no other follows. */
export async function readHead(input: ByteReader, connection: Connection): Promise<Head> {
  for (let count = 0; count <= MAX_INTERIM_ANSWERS; count++) {
    const head = await readOneHead(input, connection);
    if (head.statusCode >= 200 || head.statusCode < 100 || head.statusCode === 101) return head;
  }
  throw new ProtocolError(`it sent over ${MAX_INTERIM_ANSWERS} interim answers`);
}
