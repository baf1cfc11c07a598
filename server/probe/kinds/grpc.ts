// The standard health check of gRPC. It is one small call, which Nines's own HTTP/2 client can make under its rules.
import { unescape } from 'node:querystring';
import { unzipSync } from 'node:zlib';
import protobuf from 'protobufjs/minimal.js';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import type { Answer } from '../../net/http/answer.js';
import { Download } from '../../net/http/download.js';
import { buildRequest, type Header, type Request } from '../../net/http/request.js';
import { send } from '../../net/http/send.js';
import { type Authorizer, authorizerFor } from '../auth/registry.js';
import { describeStatus } from '../http/judge-head.js';
import { requestFor } from '../http/request-for.js';
import { type Prober, timedOutcome } from '../outcome.js';

const GRPC_HEADERS: Header[] = [
  ['Content-Type', 'application/grpc'],
  ['TE', 'trailers'],
];
/** A flag for compression, and the message's length. */
const PREFIX_BYTES = 5;
const MAX_ANSWER_BYTES = 64_000;
/** Field 1: of the request a text, and of the answer a number. */
const [SERVICE_TAG, STATE_TAG] = [0x0a, 0x08];
const STATES = ['UNKNOWN', 'SERVING', 'NOT_SERVING', 'SERVICE_UNKNOWN'];
const UNAUTHENTICATED = '16';
const CODE_MEANINGS: Record<string, string> = {
  5: 'NOT_FOUND: it knows no service of that name',
  7: 'PERMISSION_DENIED',
  12: 'UNIMPLEMENTED: it has no health service',
  14: 'UNAVAILABLE',
  [UNAUTHENTICATED]: 'UNAUTHENTICATED',
};

interface Reply {
  answer: Answer;
  /** Null if it is too long to be one. */
  body: Buffer | null;
}

function healthRequest({ url, headers, tls }: Monitor): Request {
  const { protocol, username, password, host, pathname } = new URL(url!);
  const origin = `${protocol === 'grpcs:' ? 'https' : 'http'}://${username}:${password}@${host}`;
  const service = unescape(pathname.replace(/^\/|\/$/g, ''));
  const message = protobuf.Writer.create().uint32(SERVICE_TAG).string(service).finish();
  const body = Buffer.concat([Buffer.alloc(PREFIX_BYTES), message]);
  body.writeUInt32BE(message.length, 1);
  const target = new URL('/grpc.health.v1.Health/Check', origin);
  const request = requestFor({ method: 'POST', headers, tls, http: 2 }, target, GRPC_HEADERS);
  return buildRequest({ ...request, body }, () => request.trust!);
}

async function call(request: Request, connection: Connection): Promise<Reply> {
  const download = new Download(connection);
  try {
    const answer = await send(request, connection);
    return { answer, body: (await download.read(answer, MAX_ANSWER_BYTES, true)) ? download.bytes : null };
  } finally {
    download.release();
  }
}

/** A call that fails at once has no trailers, and says so in its headers. */
function trailerOf({ trailers, headers }: Answer, name: string): string | undefined {
  return (trailers?.[name] ?? headers[name])?.toString();
}

async function callSignedIn(
  request: Request,
  connection: Connection,
  authorizer?: Authorizer,
): Promise<Reply> {
  if (!authorizer) return call(request, connection);
  const sent = await authorizer.authorize(request, connection);
  const reply = await call(sent, connection);
  const isRefused =
    reply.answer.statusCode === 401 || trailerOf(reply.answer, 'grpc-status') === UNAUTHENTICATED;
  if (!isRefused || !authorizer.shouldRetry(sent)) return reply;
  return call(await authorizer.authorize(request, connection), connection);
}

/** Null for bytes that are no answer to a health check. */
function stateIn(body: Buffer): string | null {
  try {
    const bytes = body.subarray(PREFIX_BYTES);
    if (body.readUInt32BE(1) !== bytes.length) return null;
    const reader = protobuf.Reader.create(
      body[0] ? unzipSync(bytes, { maxOutputLength: MAX_ANSWER_BYTES }) : bytes,
    );
    let state = 0;
    while (reader.pos < reader.len) {
      const tag = reader.uint32();
      if (tag === STATE_TAG) state = reader.int32();
      else reader.skipType(tag & 7);
    }
    return STATES[state] ?? `the state ${state}`;
  } catch {
    return null;
  }
}

function faultOf({ answer, body }: Reply): string | null {
  const code = trailerOf(answer, 'grpc-status');
  if (code !== undefined && code !== '0') {
    const said = unescape(trailerOf(answer, 'grpc-message') ?? '');
    const meaning = Object.hasOwn(CODE_MEANINGS, code) ? ` (${CODE_MEANINGS[code]})` : '';
    return `The call failed with the gRPC status ${code}${meaning}.${said && ` It said: ${said}`}`;
  }
  if (answer.statusCode !== 200) return `It answered ${describeStatus(answer.statusCode)}, and not by gRPC.`;
  const state = code === '0' && body ? stateIn(body) : null;
  if (state === null) return 'Its answer is not that of a gRPC health check.';
  return state === 'SERVING' ? null : `Its health check says ${state}.`;
}

export const prober: Prober = async (monitor, context) => {
  const authorizer = monitor.auth && (await authorizerFor(monitor.auth, context, monitor.tls));
  const request = healthRequest(monitor);
  const connection = new Connection(context.network, toMs(monitor.timeout));
  return timedOutcome(monitor, connection, async () => {
    const fault = faultOf(await callSignedIn(request, connection, authorizer));
    if (fault) throw new Failure('health', fault);
    return 'Its health check says SERVING.';
  });
};
