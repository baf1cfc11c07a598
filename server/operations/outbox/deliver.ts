import { messageOf } from '../../model/base/errors.js';
import type { ChannelType } from '../../model/notify/channel.js';
import { type Instant, MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import {
  type ClaimedMessage,
  findWaitingChannels,
  LEASE_MS,
  renewLease,
} from '../../store/outbox/delivery.js';
import type { Context } from '../context.js';
import { attemptDelivery } from './attempt.js';
import { claimMessages } from './claim.js';

/** How many messages one process sends at a time. Each type of channel has its own, so that none holds back another. */
const MAIL_SLOTS = 5;
const HTTP_SLOTS = 50;
/** A mail server that trickles its answers never trips a timeout, so an attempt has a limit of its own. */
const MAX_ATTEMPT_MS = 2 * MINUTE_MS;
const STOP_GRACE_MS = 3 * SECOND_MS;

interface Attempt {
  startedAt: Instant;
  leasedAt: Instant;
  aborter: AbortController;
  done: Promise<void>;
}

/** The attempts that this process is making. The outbox holds the truth: if they die, their leases run out. */
class Dispatcher {
  readonly #context: Context;
  readonly #attempts = new Map<ClaimedMessage, Attempt>();
  #claiming = Promise.resolve();
  #stopped = false;

  constructor(context: Context) {
    this.#context = context;
  }

  async round(): Promise<void> {
    await this.#renewLeases();
    for (const channel of await findWaitingChannels(this.#context.db)) await this.#fill(channel);
  }

  async idle(): Promise<void> {
    await this.#claiming;
    while (this.#attempts.size > 0) {
      await Promise.all([...this.#attempts.values()].map(({ done }) => done));
      await this.#claiming;
    }
  }

  async stop(graceMs: number): Promise<void> {
    this.#stopped = true;
    const timer = setTimeout(() => {
      for (const { aborter } of this.#attempts.values())
        aborter.abort(new Error('Nines was stopped in mid-send.'));
    }, graceMs);
    await this.idle();
    clearTimeout(timer);
  }

  async #renewLeases(): Promise<void> {
    const now = this.#context.now();
    for (const [message, attempt] of this.#attempts) {
      if (now - attempt.startedAt > MAX_ATTEMPT_MS)
        attempt.aborter.abort(new Error('The answer took too long.'));
      if (Math.abs(now - attempt.leasedAt) < LEASE_MS / 3) continue;
      attempt.leasedAt = now;
      await renewLease(this.#context.db, message, now);
    }
  }

  /** Claims take turns, so that two of them never count the same free slot. */
  #fill(channel: ChannelType): Promise<void> {
    const filled = this.#claiming.then(async () => {
      const slots = channel === 'mail' ? MAIL_SLOTS : HTTP_SLOTS;
      const free = slots - [...this.#attempts.keys()].filter((message) => message.channel === channel).length;
      if (free === 0 || this.#stopped) return;
      const leasedAt = this.#context.now();
      for (const message of await claimMessages(this.#context.db, channel, free, leasedAt)) {
        const aborter = new AbortController();
        this.#attempts.set(message, {
          startedAt: leasedAt,
          leasedAt,
          aborter,
          done: this.#attempt(message, aborter.signal),
        });
      }
    });
    this.#claiming = filled.catch(() => {});
    return filled;
  }

  async #attempt(message: ClaimedMessage, signal: AbortSignal): Promise<void> {
    try {
      const fault = await attemptDelivery(this.#context, message, signal).finally(() =>
        this.#attempts.delete(message),
      );
      // A backlog drains at full speed, but a server that is away is only tried at the pace of the rounds.
      if (fault !== 'server') await this.#fill(message.channel);
    } catch (error) {
      this.#context.log.warn(`The outbox could not be updated: ${messageOf(error)}`);
    }
  }
}

const dispatchers = new WeakMap<Context, Dispatcher>();

function dispatcherOf(context: Context): Dispatcher {
  if (!dispatchers.has(context)) dispatchers.set(context, new Dispatcher(context));
  return dispatchers.get(context)!;
}

/** Starts sending what is due, and returns without waiting for it. Call it every second. */
export function deliverOutbox(context: Context): Promise<void> {
  return dispatcherOf(context).round();
}

/** Resolves once no attempt is under way. */
export function deliveriesDone(context: Context): Promise<void> {
  return dispatcherOf(context).idle();
}

/** Starts nothing more, and breaks off what has not finished after a short wait. Those are tried again later. */
export function stopDelivering(context: Context, graceMs = STOP_GRACE_MS): Promise<void> {
  return dispatcherOf(context).stop(graceMs);
}
