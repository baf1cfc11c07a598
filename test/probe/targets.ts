// Servers on loopback for the prober to check.
import { once } from 'node:events';
import http, { type IncomingMessage, type OutgoingHttpHeaders, type RequestListener } from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import net, { type AddressInfo, type Socket } from 'node:net';
import { type MonitorInput, monitorSchema } from '../../server/model/monitor/monitor.js';
import { parseInput } from '../../server/model/base/validate.js';
import { probe, type ProbeOptions } from '../../server/probe/probe.js';
import { cleanUpLater } from '../support/cleanup.js';

export type Fields = Omit<MonitorInput, 'key'>;

async function open(server: net.Server, host: string, port = 0) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(port, host), 'listening');
  cleanUpLater(() => {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return { server, sockets, port: (server.address() as AddressInfo).port };
}

interface TargetOptions {
  tls?: https.ServerOptions;
  host?: string;
  port?: number;
}

export async function httpTarget(
  answer: RequestListener,
  { tls, host = '127.0.0.1', port }: TargetOptions = {},
) {
  const requests: IncomingMessage[] = [];
  const server = tls ? https.createServer(tls) : http.createServer();
  server.on('request', (request) => requests.push(request)).on('request', answer);
  const opened = await open(server, host, port);
  return { ...opened, requests, url: `${tls ? 'https' : 'http'}://${host}:${opened.port}` };
}

/** It speaks only HTTP/2, unless `tls` allows HTTP/1. */
export async function http2Target(answer: RequestListener, tls?: http2.SecureServerOptions) {
  const requests: IncomingMessage[] = [];
  const server: net.Server = tls ? http2.createSecureServer(tls) : http2.createServer();
  server.on('request', (request) => requests.push(request)).on('request', answer);
  const opened = await open(server, '127.0.0.1');
  return { ...opened, requests, url: `${tls ? 'https' : 'http'}://127.0.0.1:${opened.port}` };
}

export async function tcpTarget(converse: (socket: Socket) => void = () => {}) {
  const opened = await open(net.createServer(converse), '127.0.0.1');
  return { ...opened, address: `127.0.0.1:${opened.port}` };
}

/** An address at which nobody listens. No other test listens on this host, so it stays that way. */
export async function closedAddress() {
  const { server, port } = await open(net.createServer(), '127.0.0.9');
  await once(server.close(), 'close');
  return `127.0.0.9:${port}`;
}

export function reply(
  type: string | null,
  body: string | Buffer = '',
  headers: OutgoingHttpHeaders = {},
  status = 200,
): RequestListener {
  return (_, response) =>
    response.writeHead(status, { ...(type && { 'content-type': type }), ...headers }).end(body);
}

export const replyStatus = (status: number) => reply(null, '', {}, status);
export const replyJson = (value: unknown) => reply('application/json', JSON.stringify(value));
export const redirectTo = (location: string, status = 302, headers: OutgoingHttpHeaders = {}) =>
  reply(null, '', { location, ...headers }, status);
export const never: RequestListener = () => {};

export function byPath(answers: Record<string, RequestListener>): RequestListener {
  return (request, response) => (answers[request.url!] ?? replyStatus(404))(request, response);
}

export function byAccept(bodies: Record<string, string>, headers: OutgoingHttpHeaders = {}): RequestListener {
  return (request, response) => {
    const type = request.headers.accept === '*/*' ? Object.keys(bodies)[0]! : request.headers.accept!;
    (type in bodies ? reply(type, bodies[type], headers) : replyStatus(406))(request, response);
  };
}

export function check(fields: Fields, options: Partial<ProbeOptions> = {}) {
  return probe(parseInput(monitorSchema, { key: 'it', ...fields }), { network: { deny: [] }, ...options });
}

export async function checkAnswer(
  answer: RequestListener,
  fields: Fields = {},
  options?: Partial<ProbeOptions>,
) {
  return check({ url: (await httpTarget(answer)).url, ...fields }, options);
}

/** `up`, or the reason for not being up. */
export async function verdictOn(answer: RequestListener, fields: Fields = {}) {
  return (await checkAnswer(answer, fields)).reason ?? 'up';
}

export const codesOf = ({ findings }: { findings: { code: string }[] }) => findings.map(({ code }) => code);
