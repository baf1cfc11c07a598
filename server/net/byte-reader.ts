import type { Readable } from 'node:stream';

/** Bytes that are read piece by piece, and only as fast as they are wanted. */
export class ByteReader {
  private readonly returned: Buffer[] = [];

  /** `pull` gives null at the end, and again whenever it is called after that. */
  constructor(private readonly pull: () => Promise<Buffer | null>) {}

  /** The next piece, which is never empty, or null at the end. */
  async next(): Promise<Buffer | null> {
    let piece = this.returned.pop() ?? (await this.pull());
    while (piece?.length === 0) piece = await this.pull();
    return piece;
  }

  /** Puts bytes back, to be read next. */
  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  /** The next `count` bytes, or as many as there are before the end. */
  async take(count: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    for (let missing = count; missing > 0;) {
      const piece = await this.next();
      if (!piece) break;
      pieces.push(piece.subarray(0, missing));
      this.unread(piece.subarray(missing));
      missing -= piece.length;
    }
    return Buffer.concat(pieces);
  }

  async peek(count: number): Promise<Buffer> {
    const bytes = await this.take(count);
    this.unread(bytes);
    return bytes;
  }
}

/** Unlike the stream's own iterator, this gives all that came before an error, so a late reset spoils nothing. */
export function readerOf(stream: Readable): ByteReader {
  let wake = (): void => {};
  // A TLS socket reports an alert without being destroyed by it.
  let error: Error | undefined;
  stream.on('error', (emitted) => (error ??= emitted));
  let hasEnded = false;
  stream.on('end', () => (hasEnded = !error));
  for (const event of ['readable', 'end', 'error', 'close']) stream.on(event, () => wake());
  return new ByteReader(async () => {
    for (;;) {
      const piece: Buffer | null = stream.read();
      if (piece || hasEnded) return piece;
      if (error || stream.destroyed) throw error ?? stream.errored ?? new Error('it was closed');
      await new Promise<void>((resolve) => (wake = resolve));
    }
  });
}

export function readerOver(pieces: AsyncIterator<Buffer, void>): ByteReader {
  return new ByteReader(async () => (await pieces.next()).value ?? null);
}
