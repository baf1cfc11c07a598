// An agent: it fetches its monitors, checks them, and delivers the results.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { isSameJson } from '../model/base/differences.js';
import { InputError, messageOf } from '../model/base/errors.js';
import { SECOND_MS } from '../model/base/time.js';
import type { Roster } from '../model/location/protocol.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { Checker } from '../schedule/checker/checker.js';
import { AgentFeed } from './agent-feed.js';
import { ServerClock } from './clock.js';
import { cutOffTest } from './cut-off.js';
import { Link, type Refused } from './link.js';
import { Notices } from './notices.js';
import { isLoopback } from './server-address.js';
import { Spool } from './spool.js';
import { Uploader } from './uploader.js';

const ASK_EVERY_MS = 2 * SECOND_MS;
const ASK_AGAIN_MS = SECOND_MS;
const LAST_UPLOAD_MS = 2 * SECOND_MS;
/** A 403 is the answer to a token that is good for something else, such as the API. */
const TOKEN_REFUSED = [401, 403];
const NEW_TOKEN = 'Set NINES_AGENT_TOKEN to the token of a location. Settings → Locations makes a new one.';
const TROUBLES = {
  behind: 'This agent cannot keep up with its checks. Give it more CPU, or fewer monitors.',
  clock: "The server's clock has jumped, and some checks were left out.",
  descriptors: 'This agent has run out of file descriptors. Raise its limit.',
  secrets: "The server cannot open some monitors' secrets, so they are not checked.",
};

export interface AgentOptions {
  /** As `readServerAddress` gives it. */
  server: string;
  token: string;
  dataFolder: string;
  /** The agent's own rules. The server's `deny` is added to them. */
  network: NetworkRules;
  log: Logger;
  onConnected?(location: string): void;
}

export class Agent {
  readonly clock = new ServerClock();
  readonly counts = { checksStarted: 0, checksRecorded: 0, checksDropped: 0 };
  readonly #notices: Notices;
  readonly #feed: AgentFeed;
  readonly #link: Link;
  /** The address rules are for targets, and the server is none. */
  readonly #serverNetwork: NetworkRules;
  readonly #hangUp = new AbortController();
  #stamp: string | null = null;
  /** From the first contact on, which says whose results they are. */
  #delivery: { owner: string; spool: Spool; uploader: Uploader } | undefined;
  #checking: Promise<void> | undefined;

  constructor(private readonly options: AgentOptions) {
    const { server, token, network, log } = options;
    this.#notices = new Notices(log);
    this.#serverNetwork = { ...network, deny: [], ...(isLoopback(new URL(server)) && { proxy: undefined }) };
    const { signal } = this.#hangUp;
    this.#link = new Link({ server, token, network: this.#serverNetwork, clock: this.clock, signal });
    this.#feed = new AgentFeed(network, this.clock.now, (lines) => {
      this.#delivery!.spool.append(lines);
      void this.#delivery!.uploader.send();
    });
  }

  /** Works until `signal`. It rejects only if the token is refused before it was ever accepted. */
  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const outcome = await untilStopped(this.#link.fetchRoster(this.#stamp), signal);
      if (outcome?.ok) this.#follow(outcome.value, signal);
      else if (outcome) this.#bear(outcome);
      await untilStopped(sleep(outcome?.ok ? ASK_EVERY_MS : ASK_AGAIN_MS), signal);
    }
    await this.#checking;
    await Promise.race([this.#delivery?.uploader.send(), sleep(LAST_UPLOAD_MS, null, { ref: false })]);
    this.#hangUp.abort();
  }

  #follow({ location, stamp, deny, monitors }: Roster, signal: AbortSignal): void {
    const owner = `${location.key}-${location.createdAt}`;
    if (this.#delivery?.owner !== owner) {
      // A location that was made anew may be another server's, whose ids mean other monitors.
      this.#feed.assign([]);
      this.#openSpool(owner);
      this.options.onConnected?.(location.key);
      if (!monitors) return void (this.#stamp = null);
    }
    const network = { ...this.options.network, deny: [...this.options.network.deny, ...deny] };
    if (!isSameJson(network, this.#feed.network)) this.#feed.network = network;
    if (monitors) this.#feed.assign(monitors);
    this.#stamp = stamp;
    this.#notices.end('server', 'The server answers. Any results that waited are on their way.');
    this.#checking ??= this.#checker(location.key).run(signal);
    this.#delivery!.uploader.resume();
  }

  #bear({ status, byNines, message }: Refused): void {
    const { server } = this.options;
    if (byNines && TOKEN_REFUSED.includes(status!)) {
      if (!this.#delivery) throw new InputError(`${server} refuses this agent's token. ${NEW_TOKEN}`);
      this.#feed.assign([]);
      this.#stamp = null;
      const refused = `${server} has stopped accepting this agent's token, so nothing is checked. ${NEW_TOKEN}`;
      return this.#notices.begin('server', refused, 'token');
    }
    const meanwhile = this.#delivery ? 'Checks go on, and their results wait.' : 'Waiting for it.';
    this.#notices.begin('server', `The server at ${server} is away. ${message} ${meanwhile}`);
  }

  #openSpool(owner: string): void {
    const folder = join(this.options.dataFolder, 'spool');
    const spool = new Spool({
      folder,
      owner,
      now: this.clock.now,
      onDisk: (error) =>
        error === null
          ? this.#notices.end('disk', `${folder} can be written to again.`)
          : this.#notices.begin(
              'disk',
              `Cannot write to ${folder}, so results wait in memory: ${messageOf(error)}.`,
            ),
      onDropped: () => this.#notices.rarely('dropped', 'Results were too old or too many to keep.'),
    });
    const uploader = new Uploader(spool, this.#link, this.#notices, ({ unread = [] }) =>
      this.#feed.noteUnread(unread),
    );
    this.#delivery = { owner, spool, uploader };
  }

  #checker(location: string): Checker {
    return new Checker({
      feed: this.#feed,
      now: this.clock.now,
      counts: this.counts,
      site: {
        location,
        isCutOff: cutOffTest({ ...this.#serverNetwork, canary: this.options.server }, this.#feed),
      },
      onTrouble: (code) => this.#notices.rarely(code, TROUBLES[code]),
      onFailure: (err) => this.options.log.error({ err }, 'Unexpected error'),
    });
  }
}

/** Null if `signal` comes first. */
function untilStopped<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value | null> {
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve(null);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}
