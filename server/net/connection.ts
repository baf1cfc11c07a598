import type { Finding, Timings } from '../model/monitor/check.js';
import { toDuration } from '../model/base/duration.js';
import { codeOf, messageOf } from '../model/base/errors.js';
import { Failure, ProtocolError, shortageFailure } from './failure.js';
import type { Expiry } from './certificates.js';
import type { MonitorNetwork } from './proxy/choose.js';

type Phase = keyof Timings;

interface Destroyable {
  destroy(error?: Error): unknown;
}

/** A resolver that was left less time than this is not to blame for a timeout. */
const FAIR_LOOKUP_MS = 500;
const WAITING_FOR: Record<Phase, string> = {
  dnsMs: 'its address',
  connectMs: 'a connection',
  tlsMs: 'the TLS handshake',
  firstByteMs: 'an answer',
  bodyMs: 'the rest of the body',
};

/** One conversation with a target, redirects included: its deadline, its sockets and where its time went. */
export class Connection {
  readonly timings: Timings = { dnsMs: 0, connectMs: 0, tlsMs: 0, firstByteMs: 0, bodyMs: 0 };
  durationMs = 0;
  /** The certificate that expires first, of all that were seen. */
  expiry: Expiry | null = null;
  /** The host and port of the present hop, for messages. */
  peer = '';
  /** While the peer is a proxy, its failure is nobody's downtime. */
  awaitsProxy = false;
  /** The protocol has no connections, so the first thing to wait for is the answer. */
  isConnectionless = false;

  /** Why it was ended from outside: by its deadline, or by `abort`. */
  private ending?: Failure;
  private isClosed = false;
  private quirks?: Map<string, Finding>;
  private phase: Phase = 'dnsMs';
  private startMs = performance.now();
  private phaseStartMs = this.startMs;
  private readonly held = new Set<Destroyable>();
  private timer: NodeJS.Timeout;

  constructor(
    readonly network: MonitorNetwork,
    private readonly timeoutMs: number,
    /** What earlier conversations took of the same timeout. */
    private readonly spentMs = 0,
  ) {
    this.timer = setTimeout(() => this.abort(this.timeoutFailure()), Math.max(0, timeoutMs - spentMs));
  }

  get hasExpired(): boolean {
    return this.ending !== undefined;
  }

  get timeLeftMs(): number {
    return Math.max(0, this.startMs + this.timeoutMs - this.spentMs - performance.now());
  }

  /** Rounded up, for a limit that a message will name. */
  get roundedTimeLeftMs(): number {
    const stepMs = this.timeoutMs >= 1000 ? 100 : 10;
    return Math.max(1, Math.ceil(this.timeLeftMs / stepMs)) * stepMs;
  }

  get isOver(): boolean {
    return this.isClosed || this.hasExpired;
  }

  /** What was wrong with the answers, though curl or a browser would have taken them. */
  get findings(): Finding[] {
    return this.quirks ? [...this.quirks.values()] : [];
  }

  get isConnected(): boolean {
    return this.phase !== 'dnsMs' && this.phase !== 'connectMs';
  }

  enter(phase: Phase): void {
    const nowMs = performance.now();
    this.timings[this.phase] += nowMs - this.phaseStartMs;
    this.durationMs = nowMs - this.startMs;
    this.phase = phase;
    this.phaseStartMs = nowMs;
  }

  /** Takes the present phase to have lasted this long, where something else has measured it better. */
  recount(phaseMs: number): void {
    const spareMs = Math.max(0, performance.now() - this.phaseStartMs - phaseMs);
    this.phaseStartMs += spareMs;
    this.startMs += spareMs;
  }

  /** `quirk` continues "The answer has". */
  forgive(quirk: string): void {
    this.quirks ??= new Map();
    if (this.quirks.has(quirk)) return;
    const message = `The answer of ${this.peer} has ${quirk}. Stricter clients may refuse it.`;
    this.quirks.set(quirk, { code: 'sloppy-answer', message });
  }

  /** What is held is destroyed: with an error at the deadline, and quietly by `close`. */
  hold<Held extends Destroyable>(resource: Held): Held {
    if (this.isOver) resource.destroy(this.ending);
    this.held.add(resource);
    return resource;
  }

  /** Fails at the deadline, whatever `work` is waiting for. */
  within<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.hold({ destroy: reject });
      work.then(resolve, reject);
    });
  }

  /**
   * For a conversation with someone else, which has to keep to the time that is left. It says itself what it was
   * waiting for when that ran out, and its time belongs to none of the phases.
   */
  async waitFor<Result>(work: Promise<Result>): Promise<Result> {
    clearTimeout(this.timer);
    this.enter(this.phase);
    try {
      return await work;
    } finally {
      this.phaseStartMs = performance.now();
      if (!this.isOver) this.timer = setTimeout(() => this.abort(this.timeoutFailure()), this.timeLeftMs);
    }
  }

  /** For a resource that another one has taken over, and will destroy in its own time. */
  letGo(resource: Destroyable): void {
    this.held.delete(resource);
  }

  /** Fails whatever is waiting, and whatever starts later. */
  abort(failure: Failure): void {
    this.ending ??= failure;
    for (const resource of this.held) resource.destroy(failure);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.enter(this.phase);
    for (const resource of this.held) resource.destroy();
  }

  /** Whose fault an error is depends on how far the conversation had come. */
  explain(error: unknown): Failure {
    const failure = this.failureOf(error);
    if (!this.awaitsProxy || failure.reason === 'local' || failure.reason === 'blocked') return failure;
    return new Failure('local', `Nines cannot use its proxy. ${failure.message}`);
  }

  private failureOf(error: unknown): Failure {
    if (error instanceof Failure) return error;
    if (this.ending) return this.ending;
    return shortageFailure(error) ?? this.targetFailure(error);
  }

  private targetFailure(error: unknown): Failure {
    const code = codeOf(error) ?? '';
    const cause = /:SSL routines:[^:]*:([^:]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
    if (code === 'ECONNREFUSED') return new Failure('refused', `Nobody listens at ${this.peer}.`);
    if (!this.isConnected) return new Failure('connection', `Could not connect to ${this.peer}: ${cause}.`);
    // In TLS 1.3 a server refuses a client's certificate after the client thinks the handshake done.
    if (this.phase === 'tlsMs' || code.startsWith('ERR_SSL') || code === 'EPROTO') {
      return new Failure('tls', `The TLS handshake with ${this.peer} failed: ${cause}.`);
    }
    if (error instanceof ProtocolError)
      return new Failure('connection', `${this.peer} broke HTTP's rules: ${cause}.`);
    const awaited = WAITING_FOR[this.phase];
    return new Failure(
      'connection',
      `The connection to ${this.peer} broke while waiting for ${awaited}: ${cause}.`,
    );
  }

  private timeoutFailure(): Failure {
    const limit = toDuration(this.timeoutMs);
    const awaited = WAITING_FOR[this.isConnectionless ? 'firstByteMs' : this.phase];
    const hadTime = this.timeoutMs - this.spentMs >= Math.min(FAIR_LOOKUP_MS, this.timeoutMs / 2);
    return this.phase === 'dnsMs' && hadTime
      ? new Failure('local', `The resolver gave no answer for ${this.peer} within ${limit}.`)
      : new Failure('timeout', `After ${limit}, still waiting for ${awaited} from ${this.peer}.`);
  }
}
