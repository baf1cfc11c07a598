// All of a process's connections to Postgres. pg's own pool cannot let monitoring go first, and fails where the
// server has no connection to spare.
import pg from 'pg';
import { messageOf } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import { isFull, openSession, RETRY_WHEN_FULL_MS } from './connect.js';
import type { Session } from './session.js';

const IDLE_LIMIT_MS = 10 * SECOND_MS;
/** Only urgent work may take the last few: one listens for jobs, and the tick and the recorder need one each. */
const RESERVED = 3;

/** One kind of work, and the terms on which it borrows connections. */
export interface Lane {
  isUrgent: boolean;
  /** How long it waits for a connection, and then for each answer. */
  limitMs: number;
  /** Whether a commit waits for the disk. */
  isDurable: boolean;
}

interface Waiter {
  lane: Lane;
  resolve(session: Session): void;
  reject(error: unknown): void;
}

export class SessionPool {
  /** Whether a pooler such as PgBouncer lay in between, when a connection was last opened. */
  isPooled = false;
  readonly #idle = new Map<Session, NodeJS.Timeout>();
  readonly #lent = new Map<Session, Lane>();
  readonly #notDurable = new WeakSet<Session>();
  readonly #waiters = new Set<Waiter>();
  #opening = 0;
  #lastRefusal: unknown;
  #pause: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    private readonly url: string,
    readonly size: number,
  ) {}

  async borrow(lane: Lane): Promise<Session> {
    const session = await this.#waitForTurn(lane);
    session.limitSilence(lane.limitMs);
    if (session.isPooled || lane.isDurable !== this.#notDurable.has(session)) return session;
    try {
      await session.query(lane.isDurable ? 'RESET synchronous_commit' : 'SET synchronous_commit = off');
    } catch (error) {
      this.#discard(session);
      throw error;
    }
    this.#notDurable[lane.isDurable ? 'delete' : 'add'](session);
    return session;
  }

  /** One that failed, or that still listens or is in a transaction, is not lent again. */
  giveBack(session: Session, hasFailed: boolean): void {
    if (!this.#lent.has(session)) return;
    if (hasFailed || session.isListening || session.getTransactionStatus() !== 'I')
      return this.#discard(session);
    this.#lent.delete(session);
    this.#keep(session);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#pause);
    for (const waiter of this.#waiters) waiter.reject(new Error('Client was closed and is not queryable'));
    const idle = [...this.#idle.keys()];
    idle.forEach((session) => this.#forget(session));
    await Promise.all(idle.map((session) => session.close()));
  }

  #waitForTurn(lane: Lane): Promise<Session> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) return reject(new Error('Client was closed and is not queryable'));
      const leaveThen =
        <Value>(settle: (value: Value) => void) =>
        (value: Value): void => {
          clearTimeout(timer);
          this.#waiters.delete(waiter);
          settle(value);
        };
      const waiter: Waiter = { lane, resolve: leaveThen(resolve), reject: leaveThen(reject) };
      const timer = setTimeout(() => {
        const reason = this.#lastRefusal ? messageOf(this.#lastRefusal) : 'all are in use';
        waiter.reject(new Error(`No connection to the database came free: ${reason}`));
      }, lane.limitMs);
      this.#waiters.add(waiter);
      this.#serve();
    });
  }

  /** Those that may have a connection now, urgent ones first. */
  #nextWaiters(): Waiter[] {
    const waiters = [...this.#waiters];
    const room = this.size - RESERVED - [...this.#lent.values()].filter(({ isUrgent }) => !isUrgent).length;
    return [
      ...waiters.filter(({ lane }) => lane.isUrgent),
      ...waiters.filter(({ lane }) => !lane.isUrgent).slice(0, Math.max(room, 0)),
    ];
  }

  #serve(): void {
    let unserved = 0;
    for (const waiter of this.#nextWaiters()) {
      // Taking the latest lets the others run out when the load falls.
      const idle = [...this.#idle.keys()];
      const session =
        idle.findLast((one) => this.#notDurable.has(one) !== waiter.lane.isDurable) ?? idle.at(-1);
      if (session) {
        this.#forget(session);
        this.#lent.set(session, waiter.lane);
        waiter.resolve(session);
      } else unserved++;
    }
    // After a refusal, one try at a time is enough to learn that there is room again.
    const wanted = Math.min(unserved, this.size - this.#lent.size, this.#lastRefusal ? 1 : Infinity);
    while (!this.#pause && this.#opening < wanted) this.#open();
  }

  #open(): void {
    this.#opening++;
    openSession(this.url).then(
      (session) => this.#admit(session),
      (error) => this.#noteRefusal(error),
    );
  }

  #admit(session: Session): void {
    this.#opening--;
    this.#lastRefusal = undefined;
    this.isPooled = session.isPooled;
    session.on('error', () => this.#discard(session));
    session.onSilence = () => this.#abandonUnproven();
    this.#keep(session);
  }

  #noteRefusal(error: unknown): void {
    this.#opening--;
    this.#lastRefusal = error;
    const mayComeFree = this.#idle.size > 0 || [...this.#lent.keys()].some((one) => !one.isListening);
    if (this.#isClosed || (!mayComeFree && !isFull(error))) {
      return this.#waiters.forEach((waiter) => waiter.reject(error));
    }
    this.#pause ??= setTimeout(() => {
      this.#pause = undefined;
      this.#serve();
    }, RETRY_WHEN_FULL_MS);
  }

  #keep(session: Session): void {
    if (this.#isClosed) return void session.close();
    this.#idle.set(
      session,
      setTimeout(() => this.#discard(session), IDLE_LIMIT_MS),
    );
    this.#serve();
  }

  #forget(session: Session): void {
    clearTimeout(this.#idle.get(session));
    this.#idle.delete(session);
    this.#lent.delete(session);
  }

  #discard(session: Session): void {
    this.#forget(session);
    void session.close();
    this.#serve();
  }

  /** Connections go silent together, as after a failover. Finding that out from each in turn would take minutes. */
  #abandonUnproven(): void {
    const listening = [...this.#lent.keys()].filter(({ isListening }) => isListening);
    for (const session of [...this.#idle.keys(), ...listening]) {
      this.#forget(session);
      session.abandon();
    }
    this.#serve();
  }
}

type OnConnect = (error: Error | undefined, client: pg.PoolClient | undefined, release: () => void) => void;

/** One lane of a pool, in the form that Prisma and graphile-worker take. */
export class LanePool extends pg.Pool {
  constructor(
    readonly sessions: SessionPool,
    private readonly lane: Lane,
  ) {
    super({ max: sessions.size });
    // graphile-worker asks for both. The sessions' errors are handled by their own pool.
    this.on('error', () => {}).on('connect', () => {});
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: OnConnect): void;
  override connect(callback?: OnConnect): Promise<pg.PoolClient> | void {
    const borrowed = this.sessions.borrow(this.lane).then((session) => {
      const release = (error?: unknown): void => this.sessions.giveBack(session, Boolean(error));
      return Object.assign(session, { release });
    });
    if (!callback) return borrowed;
    borrowed.then(
      (client) => callback(undefined, client, client.release),
      (error) => callback(error, undefined, () => {}),
    );
  }
}
