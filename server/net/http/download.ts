import type { Answer } from './answer.js';
import { Failure } from '../failure.js';
import type { Connection } from '../connection.js';
import { canDecode, codingsOf, decompressed } from './decompress.js';

/** Enough for the evidence, and for a secret that begins within it. */
const START_BYTES = 16_000;
/** An answer that has failed already is not worth waiting for. */
const START_WAIT_MS = 250;
/** For all checks together. Each may hold `SMALL_BYTES` regardless, so large bodies cannot starve the rest. */
const MAX_HELD_BYTES = 256e6;
const SMALL_BYTES = 100_000;

let heldBytes = 0;

/** Reads one answer's body, decompressed, and keeps no more of it than is needed. */
export class Download {
  private readonly chunks: Buffer[] = [];
  private keptBytes = 0;
  private readBytes = 0;

  constructor(private readonly connection: Connection) {}

  get bytes(): Buffer {
    if (this.chunks.length !== 1) this.chunks.splice(0, Infinity, Buffer.concat(this.chunks));
    return this.chunks[0]!;
  }

  /** Reads to the end or past `maxBytes`, and says whether the end came. Without `keep`, only the start is kept. */
  async read(response: Answer, maxBytes: number, keep: boolean): Promise<boolean> {
    const take = (chunk: Buffer): boolean => {
      if (this.connection.hasExpired) return false;
      if (keep || this.keptBytes < START_BYTES) this.hold(chunk);
      this.readBytes += chunk.length;
      return this.readBytes <= maxBytes && !this.isOverBudget;
    };
    const codings = codingsOf(response.headers['content-encoding']);
    if (keep && !canDecode(codings)) {
      throw new Failure(
        'malformed',
        `The body is encoded as ${codings.join(', ')}, which was not asked for.`,
      );
    }
    const isWhole = await this.connection.within(
      codings.length > 0 && canDecode(codings)
        ? this.readDecoded(decompressed(response, codings), take)
        : this.readPlain(response, take),
    );
    if (isWhole || this.readBytes > maxBytes) return isWhole;
    throw new Failure('local', 'Nines holds too many large bodies at once to take this one.');
  }

  /** Reads what comes soon, for evidence. Nothing that goes wrong with it changes the verdict. */
  async readStart(response: Answer): Promise<void> {
    const timer = setTimeout(() => response.destroy(new Error('no more is needed')), START_WAIT_MS);
    await this.read(response, START_BYTES, false).catch(() => {});
    clearTimeout(timer);
  }

  release(): void {
    heldBytes -= this.keptBytes;
  }

  private get isOverBudget(): boolean {
    return heldBytes > MAX_HELD_BYTES && this.keptBytes > SMALL_BYTES;
  }

  private hold(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.keptBytes += chunk.length;
    heldBytes += chunk.length;
  }

  private async readDecoded(
    chunks: AsyncIterable<Buffer>,
    take: (chunk: Buffer) => boolean,
  ): Promise<boolean> {
    for await (const chunk of chunks) {
      if (!take(chunk)) return false;
    }
    return true;
  }

  /** Events cost a good deal less than an iterator, and most bodies come this way. */
  private readPlain(response: Answer, take: (chunk: Buffer) => boolean): Promise<boolean> {
    return new Promise((resolve, reject) => {
      response.on('error', reject).on('end', () => resolve(true));
      response.on('data', (chunk: Buffer) => {
        if (response.destroyed || take(chunk)) return;
        resolve(false);
        response.destroy();
      });
    });
  }
}
