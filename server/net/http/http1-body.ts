// Finds where the body of an HTTP/1 answer ends.
import { ByteReader } from '../byte-reader.js';
import type { Connection } from '../connection.js';
import { ProtocolError } from '../failure.js';
import type { Head } from './answer.js';

const STATUSES_WITHOUT_BODY = [101, 204, 205, 304];
const MAX_LINE_BYTES = 16 * 1024;
const CHUNK_SIZE = /^0*([0-9a-f]{1,12})[ \t]*(;|$)/i;
const LINE_FEED = 0x0a;

async function nextOrBreak(input: ByteReader): Promise<Buffer> {
  const piece = await input.next();
  if (!piece) throw new Error('the server hung up');
  return piece;
}

function ofLength(input: ByteReader, length: number): ByteReader {
  let missing = length;
  return new ByteReader(async () => {
    if (missing === 0) return null;
    const piece = (await nextOrBreak(input)).subarray(0, missing);
    missing -= piece.length;
    return piece;
  });
}

/** Takes the chunked coding off, one packet at a time. */
class Chunks {
  awaits: 'size' | 'end of chunk' | 'trailer' | 'nothing' = 'size';
  private missingBytes = 0;
  private line = '';

  dataIn(packet: Buffer): Buffer {
    const data: Buffer[] = [];
    for (let at = 0; at < packet.length && this.awaits !== 'nothing';) {
      if (this.missingBytes === 0) {
        at = this.readLine(packet, at);
        continue;
      }
      const piece = packet.subarray(at, at + this.missingBytes);
      data.push(piece);
      this.missingBytes -= piece.length;
      at += piece.length;
    }
    // A copy, or one byte that is kept would keep its whole packet in memory.
    return Buffer.concat(data);
  }

  private readLine(packet: Buffer, start: number): number {
    const end = packet.indexOf(LINE_FEED, start);
    this.line += packet.toString('latin1', start, end < 0 ? packet.length : end);
    if (this.line.length > MAX_LINE_BYTES) throw new ProtocolError('a chunk has no proper size');
    if (end < 0) return packet.length;
    this.takeLine(this.line.replace(/\r$/, ''));
    this.line = '';
    return end + 1;
  }

  private takeLine(line: string): void {
    if (this.awaits === 'size') {
      const size = CHUNK_SIZE.exec(line)?.[1];
      if (!size) throw new ProtocolError('a chunk has no proper size');
      this.missingBytes = parseInt(size, 16);
      this.awaits = this.missingBytes > 0 ? 'end of chunk' : 'trailer';
    } else if (line === '') {
      this.awaits = this.awaits === 'trailer' ? 'nothing' : 'size';
    } else if (this.awaits === 'end of chunk') {
      throw new ProtocolError('a chunk is longer than its size');
    }
  }
}

function chunked(input: ByteReader): ByteReader {
  const chunks = new Chunks();
  return new ByteReader(async () =>
    chunks.awaits === 'nothing' ? null : chunks.dataIn(await nextOrBreak(input)),
  );
}

/** Undefined where the header says nothing of use, and the body lasts until the server hangs up. */
function lengthIn(header: string, connection: Connection): number | undefined {
  if (/^\d{1,15}$/.test(header)) return Number(header);
  const lengths = new Set(header.split(',').map((text) => parseInt(text, 10)));
  if (lengths.size > 1) throw new ProtocolError('it gives two different Content-Lengths');
  connection.forgive('a Content-Length that is not one plain number');
  return [...lengths].find((length) => Number.isSafeInteger(length) && length >= 0);
}

export function bodyOf(head: Head, method: string, input: ByteReader, connection: Connection): ByteReader {
  if (method === 'HEAD' || STATUSES_WITHOUT_BODY.includes(head.statusCode)) return ofLength(input, 0);
  const { 'transfer-encoding': codings = '', 'content-length': stated } = head.headers;
  if (/(^|,)\s*chunked\s*(,|$)/i.test(codings)) {
    if (stated !== undefined) connection.forgive('both Content-Length and Transfer-Encoding');
    return chunked(input);
  }
  const length = stated === undefined ? undefined : lengthIn(stated, connection);
  return length === undefined ? input : ofLength(input, length);
}
