import { messageOf } from '../model/base/errors.js';
import { MAX_UPLOAD_RESULTS, type Receipt } from '../model/location/protocol.js';
import type { Link, Refused } from './link.js';
import type { Notices } from './notices.js';
import type { Segment, Spool } from './spool.js';

const TOO_LARGE = 413;
const MALFORMED = [400, 422];
const SERVER_FAULT = 500;

/** A proxy in front may have a limit of its own on size. Only Nines can say that a result is malformed. */
function blamesContent({ status, byNines }: Refused): boolean {
  return status === TOO_LARGE || (byNines && MALFORMED.includes(status!));
}

/** Empties the spool. Old results and new ones take turns, so that a backlog hides nothing that is happening now. */
export class Uploader {
  #running: Promise<void> | null = null;
  #isPaused = false;

  constructor(
    private readonly spool: Spool,
    private readonly link: Link,
    private readonly notices: Notices,
    private readonly onReceipt: (receipt: Receipt) => void = () => {},
  ) {}

  /** After a failure, nothing is sent until `resume`. */
  send(): Promise<void> {
    if (this.#isPaused) return Promise.resolve();
    return (this.#running ??= this.#sendAll().finally(() => (this.#running = null)));
  }

  /** For when the server has been heard from. */
  resume(): void {
    this.#isPaused = false;
    void this.send();
  }

  async #sendAll(): Promise<void> {
    while (!this.spool.isEmpty && !this.#isPaused) {
      const oldest = this.spool.oldest;
      const failure = oldest && (await this.#sendSegment(oldest));
      // Whatever the server trips over must not hold up the rest.
      if (failure?.status === SERVER_FAULT) this.spool.putLast(oldest!);
      else if (failure) return;
      const newest = this.spool.closeNewest();
      if (newest) await this.#sendSegment(newest);
    }
  }

  async #sendSegment(segment: Segment): Promise<Refused | null> {
    let failure: Refused | null;
    try {
      failure = await this.#sendLines(this.spool.read(segment));
    } catch (error) {
      failure = { ok: false, status: SERVER_FAULT, byNines: false, message: messageOf(error) };
    }
    if (!failure) this.spool.remove(segment);
    else this.#isPaused = true;
    // A server that is away is told of by whoever asks it for monitors.
    if (failure?.status)
      this.notices.rarely('upload', `Results cannot be delivered, and wait. ${failure.message}`);
    return failure;
  }

  /** What is refused for its content is halved, until the result that is at fault stands alone and can be dropped. */
  async #sendLines(lines: string[]): Promise<Refused | null> {
    if (lines.length === 0) return null;
    const outcome = lines.length > MAX_UPLOAD_RESULTS ? null : await this.link.upload(lines);
    if (outcome?.ok) this.onReceipt(outcome.value);
    if (outcome && !outcome.ok && !blamesContent(outcome)) return outcome;
    if (outcome && (outcome.ok || lines.length === 1)) {
      const because = outcome.ok ? outcome.value.refused[0]?.because : outcome.message;
      if (because) this.notices.rarely('refused', `The server did not take a result. ${because}`);
      return null;
    }
    const half = Math.ceil(lines.length / 2);
    return (await this.#sendLines(lines.slice(0, half))) ?? this.#sendLines(lines.slice(half));
  }
}
