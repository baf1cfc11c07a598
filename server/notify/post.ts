// One POST to a channel, and what its reply means for the outbox.
import type { Receipt } from '../model/notify/outbox.js';
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { type Reply, sendOnce } from '../net/http/send-once.js';
import { oneLine } from './compose/inert.js';
import type { Delivery } from './notifier.js';

const TIMEOUT_MS = 10 * SECOND_MS;
const MAX_ANSWER_CHARACTERS = 200;
/** Statuses that find fault with one call's content, and say nothing of the next. */
const CONTENT_REFUSED = [400, 413, 422];
const PASSING_4XX = [408, 425, 429];

type Answered = Extract<Reply, { answered: true }>;

interface Post {
  url: string;
  /** Sent as JSON. Text is taken to be JSON already. */
  body: object | string;
  headers?: Record<string, string>;
  /** Corrects the usual reading of a reply, where a service has ways of its own. `json` is its body, or `{}`. */
  read?(reply: { status: number; json: Record<string, unknown> }, usual: Receipt): Partial<Receipt>;
}

/** The header holds seconds, or a date by the other side's clock. */
function pauseAsked({ headers }: Answered, now: Instant): number | undefined {
  const asked = headers['retry-after']?.trim();
  if (!asked) return undefined;
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked) * SECOND_MS;
  const ms = Date.parse(asked) - (Date.parse(headers.date ?? '') || now);
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

/** For a service that names the pause in its reply's body. */
export function pauseOf(seconds: unknown, { pauseMs }: Receipt): Partial<Receipt> {
  return typeof seconds === 'number' ? { pauseMs: Math.max(seconds * SECOND_MS, pauseMs ?? 0) } : {};
}

function answerOf({ status, bodyStart }: Answered): string {
  const words = oneLine(bodyStart).replace(/\s+/g, ' ').trim();
  const answer = words ? `HTTP ${status}: ${words}` : `HTTP ${status}`;
  return answer.length > MAX_ANSWER_CHARACTERS
    ? `${oneLine(answer.slice(0, MAX_ANSWER_CHARACTERS - 1))}…`
    : answer;
}

function receiptOf(reply: Answered, { ready, now }: Delivery): Receipt {
  const { status } = reply;
  const answer = answerOf(reply);
  if (status >= 200 && status < 300) return { accepted: ready, answer, fault: null };
  const fault = CONTENT_REFUSED.includes(status) ? 'message' : 'server';
  const isForGood = status >= 400 && status < 500 && !PASSING_4XX.includes(status);
  const pauseMs = pauseAsked(reply, now) ?? (status === 429 ? 0 : undefined);
  return {
    accepted: [],
    answer,
    fault,
    retry: isForGood && pauseMs === undefined ? 'hourly' : undefined,
    pauseMs,
  };
}

function jsonOf(body: Buffer): Record<string, unknown> {
  try {
    return Object(JSON.parse(body.toString()));
  } catch {
    return {};
  }
}

export async function post({ url, body, headers, read }: Post, delivery: Delivery): Promise<Receipt> {
  const { network, secrets, signal } = delivery;
  const reply = await sendOnce({
    url,
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
    timeoutMs: TIMEOUT_MS,
    network,
    secrets,
    signal,
  });
  if (!reply.answered) return { accepted: [], answer: reply.message, fault: 'server' };
  const usual = receiptOf(reply, delivery);
  return { ...usual, ...read?.({ status: reply.status, json: jsonOf(reply.body) }, usual) };
}

export function withQuery(url: string, name: string, value: string): string {
  const target = new URL(url);
  const others = target.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${name}=`));
  // The rest stays as it was spelled, as it may be signed.
  target.search = [...others, `${name}=${value}`].join('&');
  return target.href;
}
