// The agent's calls to its server.
import type { z } from 'zod';
import { SECOND_MS } from '../model/base/time.js';
import {
  AGENT_PATH,
  PROTOCOL_VERSION,
  type Receipt,
  receiptSchema,
  type Roster,
  rosterSchema,
} from '../model/location/protocol.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { type Call, sendOnce } from '../net/http/send-once.js';
import type { ServerClock } from './clock.js';

const ROSTER_TIMEOUT_MS = 15 * SECOND_MS;
const UPLOAD_TIMEOUT_MS = 30 * SECOND_MS;
const MAX_ANSWER_BYTES = 256 * 2 ** 20;

export interface Refused {
  ok: false;
  /** Null if no answer came. */
  status: number | null;
  /** Whether it was Nines that answered, and not something on the way to it. */
  byNines: boolean;
  message: string;
}

export type Outcome<Value> = { ok: true; value: Value } | Refused;

export interface LinkOptions {
  /** With no trailing slash. */
  server: string;
  token: string;
  network: NetworkRules;
  clock: ServerClock;
  signal: AbortSignal;
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return null;
  }
}

function explain(status: number, content: unknown, location: string | undefined): Refused {
  const detail = (content as { detail?: unknown } | null)?.detail;
  if (typeof detail === 'string') return { ok: false, status, byNines: true, message: detail.slice(0, 500) };
  const message = location
    ? `It redirects to ${location.split(AGENT_PATH)[0]}. Give that address as --server.`
    : `It answered ${status}, and not as Nines would.`;
  return { ok: false, status, byNines: false, message };
}

export class Link {
  constructor(private readonly options: LinkOptions) {}

  fetchRoster(stamp: string | null): Promise<Outcome<Roster>> {
    const query = stamp === null ? '' : `&stamp=${encodeURIComponent(stamp)}`;
    const call = { method: 'GET', timeoutMs: ROSTER_TIMEOUT_MS };
    return this.#call(`monitors?protocol=${PROTOCOL_VERSION}${query}`, call, rosterSchema);
  }

  /** Each result is a line of JSON. */
  upload(lines: string[]): Promise<Outcome<Receipt>> {
    const call = { body: `{"results":[${lines.join()}]}`, timeoutMs: UPLOAD_TIMEOUT_MS };
    return this.#call(`results?protocol=${PROTOCOL_VERSION}`, call, receiptSchema);
  }

  async #call<Value extends { now: number }>(
    path: string,
    call: Pick<Call, 'method' | 'body' | 'timeoutMs'>,
    schema: z.ZodType<Value>,
  ): Promise<Outcome<Value>> {
    const { server, token, network, clock, signal } = this.options;
    const askedAtMs = clock.elapsedMs();
    const reply = await sendOnce({
      ...call,
      url: `${server}${AGENT_PATH}/${path}`,
      headers: {
        Authorization: `Bearer ${token}`,
        Accept: 'application/json',
        ...(call.body && { 'Content-Type': 'application/json' }),
      },
      secrets: [token],
      maxBodyBytes: MAX_ANSWER_BYTES,
      network,
      signal,
    });
    if (!reply.answered) return { ok: false, status: null, byNines: false, message: reply.message };
    const content = parseJson(reply.body);
    const value = reply.status === 200 ? schema.safeParse(content).data : undefined;
    if (!value) return explain(reply.status, content, reply.headers.location);
    clock.agreeWith(value.now, askedAtMs);
    return { ok: true, value };
  }
}
