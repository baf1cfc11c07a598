// Results that the server has not confirmed, in files of JSON lines that are each small enough for one upload.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../model/base/errors.js';
import { type Instant, MINUTE_MS } from '../model/base/time.js';
import { SPOOL_MS } from '../model/location/protocol.js';

const SEGMENT_BYTES = 256 * 1024;
/** A segment is dropped whole, so it must not span long. */
const SEGMENT_MS = 10 * MINUTE_MS;
const MAX_BYTES = 2 * 2 ** 30;
const MAX_UNWRITTEN_BYTES = 8 * 2 ** 20;
const FILE_NAME = /^(.+)\.(\d+)\.\d+-\d+\.jsonl$/;

export interface Segment {
  path: string;
  openedAt: Instant;
  bytes: number;
  /** What the disk would not take. */
  unwritten: string;
}

export interface SpoolOptions {
  folder: string;
  /** Whose results these are. A folder that another location has used may still hold some of that one's. */
  owner: string;
  now(): Instant;
  /** Called with null once writing works. */
  onDisk(error: unknown): void;
  onDropped(): void;
}

function isJson(line: string): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

export class Spool {
  /** Oldest first. Nothing is added to these. */
  readonly #closed: Segment[] = [];
  #open: Segment | null = null;
  #opened = 0;

  constructor(private readonly options: SpoolOptions) {
    try {
      this.#takeOver();
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') options.onDisk(error);
    }
  }

  get isEmpty(): boolean {
    return this.#closed.length === 0 && this.#open === null;
  }

  append(lines: string[]): void {
    let text = '';
    for (const line of lines) {
      // The break comes first, so that a line which was cut short spoils no other.
      text += `\n${line}`;
      if (text.length < SEGMENT_BYTES / 4) continue;
      this.#write(text);
      text = '';
    }
    if (text) this.#write(text);
  }

  get oldest(): Segment | undefined {
    return this.#closed[0];
  }

  /** Closes the segment that is being written, and gives it. */
  closeNewest(): Segment | null {
    const segment = this.#open;
    if (segment) this.#closed.push(segment);
    this.#open = null;
    return segment;
  }

  read({ path, unwritten }: Segment): string[] {
    let written = '';
    try {
      written = readFileSync(path, 'utf8');
    } catch (error) {
      if (!unwritten && codeOf(error) !== 'ENOENT') throw error;
    }
    return (written + unwritten).split('\n').filter((line) => line !== '' && isJson(line));
  }

  /** Lets the others go first. */
  putLast(segment: Segment): void {
    if (this.#forget(segment)) this.#closed.push(segment);
  }

  remove(segment: Segment): void {
    this.#forget(segment);
    try {
      rmSync(segment.path, { force: true });
    } catch {
      // It is sent again after a restart, which changes nothing.
    }
  }

  #forget(segment: Segment): boolean {
    const index = this.#closed.indexOf(segment);
    return index !== -1 && this.#closed.splice(index, 1).length > 0;
  }

  #isExpired({ openedAt }: Segment): boolean {
    return openedAt + SEGMENT_MS < this.options.now() - SPOOL_MS;
  }

  #takeOver(): void {
    const { folder, owner } = this.options;
    for (const name of readdirSync(folder)) {
      const [, whose, openedAt] = FILE_NAME.exec(name) ?? [];
      if (!whose) continue;
      const path = join(folder, name);
      const segment = { path, openedAt: Number(openedAt), bytes: statSync(path).size, unwritten: '' };
      if (this.#isExpired(segment)) this.remove(segment);
      else if (whose === owner) this.#closed.push(segment);
    }
    this.#closed.sort((a, b) => a.openedAt - b.openedAt);
  }

  #write(text: string): void {
    const { folder, owner, now, onDisk } = this.options;
    if (this.#open && (this.#open.bytes >= SEGMENT_BYTES || now() - this.#open.openedAt > SEGMENT_MS)) {
      this.closeNewest();
      this.#trim();
    }
    const segment = (this.#open ??= {
      path: join(folder, `${owner}.${now()}.${process.pid}-${this.#opened++}.jsonl`),
      openedAt: now(),
      bytes: 0,
      unwritten: '',
    });
    try {
      if (segment.bytes === 0) mkdirSync(folder, { recursive: true, mode: 0o700 });
      appendFileSync(segment.path, text, { mode: 0o600 });
      onDisk(null);
    } catch (error) {
      segment.unwritten += text;
      onDisk(error);
    }
    segment.bytes += text.length;
  }

  /** The newest are kept. */
  #trim(): void {
    let [bytes, unwritten] = [0, 0];
    for (const segment of this.#closed.toReversed()) {
      bytes += segment.bytes;
      unwritten += segment.unwritten.length;
      const isTooMuch = bytes > MAX_BYTES || (segment.unwritten && unwritten > MAX_UNWRITTEN_BYTES);
      if (!isTooMuch && !this.#isExpired(segment)) continue;
      this.remove(segment);
      this.options.onDropped();
    }
  }
}
