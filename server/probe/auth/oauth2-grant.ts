// The client-credentials grant of RFC 6749, section 4.4.
import { z } from 'zod';
import type { oauth2 } from '../../model/monitor/auth/oauth2.js';
import { statusFor } from '../../model/monitor/check.js';
import type { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import { type Reply, sendOnce } from '../../net/http/send-once.js';
import { basicToken } from '../../net/login.js';
import { trustAbroad, trustFor } from '../../net/trust.js';
import { describeStatus } from '../http/judge-head.js';
import type { AuthContext } from './scheme.js';

const MAX_ANSWER_BYTES = 100_000;
const REFUSALS = [400, 401, 403];

export type Client = z.output<typeof oauth2.schema>;
type Answered = Extract<Reply, { answered: true }>;

/** Where a token is asked for: by which check, for which API, and within which deadline. */
export interface Occasion {
  context: AuthContext;
  apiOrigin: string;
  connection: Connection;
}

const grantSchema = z.object({
  access_token: z.string().regex(/^[ -~]{1,16000}$/),
  // Some servers send it as text.
  expires_in: z
    .union([z.number(), z.string().regex(/^\d+$/).transform(Number)])
    .optional()
    .catch(undefined),
});
const errorSchema = z.object({
  error: z.string(),
  error_description: z.string().optional().catch(undefined),
});

/** Section 2.3.1 has both parts form-encoded first. */
export function basicTokenOf({ clientId, clientSecret }: Client): string {
  const encode = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);
  return basicToken({ username: encode(clientId), password: encode(clientSecret) });
}

function jsonIn({ body }: Answered): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}

/** Only the fields of an error are repeated. The rest of a body might hold a token. */
function describeAnswer(reply: Answered): string {
  const { error, error_description } = errorSchema.safeParse(jsonIn(reply)).data ?? {};
  const said = [error, error_description].filter(Boolean).join(': ');
  return describeStatus(reply.status) + (said && ` (${said})`);
}

async function ask(client: Client, by: 'header' | 'body', occasion: Occasion): Promise<Answered> {
  const { tokenUrl, clientId, clientSecret, scope, audience } = client;
  const { context, apiOrigin, connection } = occasion;
  const reply = await sendOnce({
    url: tokenUrl,
    headers: {
      Accept: 'application/json',
      'Content-Type': 'application/x-www-form-urlencoded',
      ...(by === 'header' && { Authorization: `Basic ${basicTokenOf(client)}` }),
    },
    body: new URLSearchParams({
      grant_type: 'client_credentials',
      ...(scope && { scope }),
      ...(audience && { audience }),
      ...(by === 'body' && { client_id: clientId, client_secret: clientSecret }),
    }).toString(),
    timeoutMs: connection.roundedTimeLeftMs,
    network: connection.network,
    trust: /^https/i.test(tokenUrl)
      ? (new URL(tokenUrl).origin === apiOrigin ? trustFor : trustAbroad)(context.tls)
      : undefined,
    maxBodyBytes: MAX_ANSWER_BYTES,
  });
  if (reply.answered) return reply;
  const reason = statusFor(reply.reason) === 'unknown' ? reply.reason : 'auth';
  throw new Failure(reason, `The token endpoint gave no token. ${reply.message}`);
}

export async function requestGrant(
  client: Client,
  occasion: Occasion,
): Promise<z.output<typeof grantSchema>> {
  const first = await ask(client, 'header', occasion);
  const reply = REFUSALS.includes(first.status) ? await ask(client, 'body', occasion) : first;
  if (REFUSALS.includes(reply.status))
    throw new Failure('credentials', `The token endpoint refused the client: ${describeAnswer(first)}.`);
  const isSuccess = reply.status >= 200 && reply.status < 300;
  const grant = isSuccess ? grantSchema.safeParse(jsonIn(reply)).data : undefined;
  if (grant) return grant;
  const lack = isSuccess ? ', with no usable access_token' : '';
  throw new Failure('auth', `The token endpoint answered ${describeAnswer(reply)}${lack}.`);
}
