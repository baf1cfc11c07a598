import type { IncomingHttpHeaders } from 'node:http';
import { messageOf } from '../../model/base/errors.js';
import type { Reason } from '../../model/monitor/check.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { keysInPath } from '../../model/secrets/secret-url.js';
import { Connection } from '../connection.js';
import { Failure } from '../failure.js';
import { basicToken, loginIn } from '../login.js';
import { redact } from '../redact.js';
import type { Trust } from '../trust.js';
import { Download } from './download.js';
import { buildRequest, type Header, type Request } from './request.js';
import { send } from './send.js';

const MAX_MESSAGE_CHARACTERS = 600;
const MAX_BODY_CHARACTERS = 2000;

export interface Call {
  /** Its `user:password@` is sent by HTTP Basic. */
  url: string;
  /** POST, unless given. */
  method?: string;
  headers: Record<string, string>;
  body?: string | Buffer;
  timeoutMs: number;
  network: NetworkRules;
  trust?: Trust;
  /** To mask in `bodyStart` and `message`, besides those in the URL. */
  secrets?: string[];
  /** Waits for the whole body, and fails if it is larger. Without this, only what comes at once is read. */
  maxBodyBytes?: number;
  signal?: AbortSignal;
}

export type Reply =
  | {
      answered: true;
      status: number;
      headers: IncomingHttpHeaders;
      /** As it came, decompressed. It may echo secrets. */
      body: Buffer;
      /** Fit to store and show. */
      bodyStart: string;
    }
  | { answered: false; reason: Reason; message: string };

function requestOf({ method = 'POST', headers, body, trust }: Call, url: URL): Request {
  const login = loginIn(url);
  const authorization: Header[] = login ? [['Authorization', `Basic ${basicToken(login)}`]] : [];
  const parts = { method, url, headers: [...authorization, ...Object.entries(headers)] };
  return buildRequest(
    { ...parts, body: body === undefined ? body : Buffer.from(body) },
    trust && (() => trust),
  );
}

function secretsIn(url: URL): string[] {
  const login = loginIn(url);
  return [
    ...keysInPath(url.pathname),
    ...(login ? [login.password || login.username, basicToken(login)] : []),
  ];
}

/** One request under the same address rules and proxy as a check. It follows no redirect, and never rejects. */
export async function sendOnce(call: Call): Promise<Reply> {
  const { signal, maxBodyBytes } = call;
  const secrets = (call.secrets ?? []).filter((secret) => secret !== '');
  const connection = new Connection(call.network, call.timeoutMs);
  const download = new Download(connection);
  const abort = (): void => connection.abort(new Failure('local', messageOf(signal?.reason)));
  signal?.addEventListener('abort', abort);
  try {
    if (signal?.aborted) abort();
    const url = new URL(call.url);
    secrets.push(...secretsIn(url), ...(call.network.proxy ? secretsIn(new URL(call.network.proxy)) : []));
    const answer = await connection.within(send(requestOf(call, url), connection));
    if (maxBodyBytes === undefined) await download.readStart(answer);
    else if (!(await download.read(answer, maxBodyBytes, true)))
      throw new Failure(
        'too-large',
        `The answer of ${connection.peer} is larger than ${maxBodyBytes} bytes.`,
      );
    const body = download.bytes;
    const bodyStart = redact(body.toString(), secrets, MAX_BODY_CHARACTERS);
    return { answered: true, status: answer.statusCode, headers: answer.headers, body, bodyStart };
  } catch (error) {
    const { reason, message } = connection.explain(error);
    return { answered: false, reason, message: redact(message, secrets, MAX_MESSAGE_CHARACTERS) };
  } finally {
    signal?.removeEventListener('abort', abort);
    connection.close();
    download.release();
  }
}
