import type { Answer } from './answer.js';
import { Failure } from '../failure.js';
import type { Connection } from '../connection.js';
import { decompressed } from './decompress.js';
import { type Leniency, TooLarge } from './inflate.js';

/** Enough for the evidence, and for a secret that begins within it. */
const START_BYTES = 16_000;
/** An answer that has failed already is not worth waiting for. */
const START_WAIT_MS = 250;
/** For all checks together. Each may hold `SMALL_BYTES` regardless, so large bodies cannot starve the rest. */
const MAX_HELD_BYTES = 256e6;
const SMALL_BYTES = 100_000;

let heldBytes = 0;

/** Reads one answer's body, decompressed, and keeps no more of it than is needed. */
export class Download implements Leniency {
  /** Whether the compressed data stopped before its end, though the answer itself was complete. */
  mayLackItsEnd = false;

  private readonly chunks: Buffer[] = [];
  private keptBytes = 0;
  private readBytes = 0;

  constructor(private readonly connection: Connection) {}

  get bytes(): Buffer {
    if (this.chunks.length !== 1) this.chunks.splice(0, Infinity, Buffer.concat(this.chunks));
    return this.chunks[0]!;
  }

  /** Reads to the end or past `maxBytes`, and says whether the end came. Without `keep`, only the start is kept. */
  read(answer: Answer, maxBytes: number, keep: boolean): Promise<boolean> {
    const reading = this.connection.within(this.readUpTo(answer, maxBytes, keep));
    return reading.catch((error) => (error instanceof TooLarge ? false : Promise.reject(error)));
  }

  /** Reads what comes soon, for evidence. Nothing that goes wrong with it changes the verdict. */
  async readStart(answer: Answer): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const waited = new Promise((resolve) => (timer = setTimeout(resolve, START_WAIT_MS)));
    await Promise.race([waited, this.read(answer, START_BYTES, false).catch(() => {})]);
    clearTimeout(timer);
  }

  forgive(slip: string): void {
    this.connection.forgive(slip);
  }

  stopsShort(): void {
    this.mayLackItsEnd = true;
    this.forgive('compressed data that stops before its end');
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

  private async readUpTo(answer: Answer, maxBytes: number, keep: boolean): Promise<boolean> {
    const body = decompressed(answer, this, maxBytes);
    for (let piece: Buffer | null; (piece = await body.next());) {
      // Nobody waits for this any more, and what it held now would never be released.
      if (this.connection.isOver) return false;
      if (keep || this.keptBytes < START_BYTES) this.hold(piece);
      this.readBytes += piece.length;
      if (this.readBytes > maxBytes) return false;
      if (this.isOverBudget)
        throw new Failure('local', 'Nines holds too many large bodies at once to take this one.');
    }
    return true;
  }
}
