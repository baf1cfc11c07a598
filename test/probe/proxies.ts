// Proxies on loopback, which note what they were asked for.
import { once } from 'node:events';
import { connect } from 'node:net';
import { RequestError, Server } from 'proxy-chain';
import { cleanUpLater } from '../support/cleanup.js';
import { tcpTarget } from './targets.js';

export const LOGIN = 'ops:p%40ss-w0rd@';
export const PASSWORD = 'p@ss-w0rd';

interface Options {
  tls?: { cert: string; key: string };
  /** Refuses everything with this status. */
  refusal?: number;
}

/** It knows the name "shop.invalid", which no resolver does, as 127.0.0.1. */
export async function httpProxy({ tls, refusal }: Options = {}) {
  const asked: string[] = [];
  const server = new Server({
    host: '127.0.0.1',
    port: 0,
    ...(tls ? { serverType: 'https', httpsOptions: tls } : {}),
    prepareRequestFunction({ request, username, password }) {
      asked.push(`${request.method} ${request.url}`);
      if (refusal) throw new RequestError('Not here.', refusal);
      const dnsLookup = (_: string, { all }: { all?: boolean }, done: (...found: unknown[]) => void) =>
        all ? done(null, [{ address: '127.0.0.1', family: 4 }]) : done(null, '127.0.0.1', 4);
      return {
        requestAuthentication: username !== 'ops' || password !== PASSWORD,
        dnsLookup: dnsLookup as never,
      };
    },
  });
  await server.listen();
  cleanUpLater(() => server.close(true));
  return { asked, url: `${tls ? 'https' : 'http'}://${LOGIN}127.0.0.1:${server.port}` };
}

/** RFC 1928 with RFC 1929's sign-in. Like the one above, it takes every name for 127.0.0.1. */
export async function socksProxy({ refusal }: Options = {}) {
  const asked: string[] = [];
  const { address } = await tcpTarget(async (socket) => {
    const next = async (): Promise<Buffer> =>
      (await once(socket, 'data').catch(() => new Promise<never>(() => {})))[0];
    const reply = (code: number) => Buffer.from([5, code, 0, 1, 0, 0, 0, 0, 0, 0]);
    await next();
    socket.write(Buffer.from([5, 2]));
    if (!(await next()).toString().endsWith(PASSWORD)) return socket.end(Buffer.from([1, 1]));
    socket.write(Buffer.from([1, 0]));
    const request = await next();
    const isName = request[3] === 3;
    const host = isName ? request.subarray(5, -2).toString() : request.subarray(4, 8).join('.');
    const port = request.readUInt16BE(request.length - 2);
    asked.push(`${host}:${port}`);
    if (refusal) return socket.end(reply(refusal));
    const far = connect(port, isName ? '127.0.0.1' : host, () => {
      socket.write(reply(0));
      socket.pipe(far).pipe(socket);
    });
    far.on('error', () => socket.end(reply(5)));
    socket.on('close', () => far.destroy());
  });
  return { asked, url: `socks5://${LOGIN}${address}` };
}
