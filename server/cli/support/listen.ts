import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { InvalidArgumentError, Option } from 'commander';
import { codeOf, messageOf, SetupError } from '../../model/base/errors.js';
import type { AtEnd } from './lifetime.js';

export const DEFAULT_PORT = 9999;

export interface Address {
  host: string;
  port: number;
}

export interface Listener {
  /** Where this machine reaches it. */
  origin: string;
  /** Until this is called, every answer is 503. */
  open(app: RequestListener): void;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

export function portOption(): Option {
  return new Option('--port <number>', 'the port to listen on; 0 takes any free one')
    .argParser(parsePort)
    .default(DEFAULT_PORT);
}

export function hostOption(): Option {
  return new Option(
    '--host <address>',
    'the address to listen on; 0.0.0.0 opens it to other machines',
  ).default('127.0.0.1');
}

function explain(error: unknown, { host, port }: Address): string {
  if (codeOf(error) === 'EADDRINUSE')
    return `Port ${port} on ${host} is in use. Stop what uses it, or choose another with --port.`;
  if (codeOf(error) === 'EACCES')
    return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
  return `Cannot listen on ${host}: ${messageOf(error)}. Give an address of this machine with --host.`;
}

const starting: RequestListener = (_request, response) => {
  response
    .writeHead(503, { 'content-type': 'text/plain', 'retry-after': '2', refresh: '2' })
    .end('Nines is starting.\n');
};

/** Takes the port before anything slow is started, so that a taken one is told at once. */
export async function listen(address: Address, atEnd: AtEnd): Promise<Listener> {
  let handle = starting;
  const server = createServer((request, response) => handle(request, response));
  try {
    await once(server.listen(address.port, address.host), 'listening');
  } catch (error) {
    throw new SetupError(explain(error, address));
  }
  // Running out of file descriptors fails one connection, and must not end the process.
  server.on('error', () => {});
  atEnd(() => server.close().closeAllConnections());
  const host = ['0.0.0.0', '::', ''].includes(address.host) ? '127.0.0.1' : address.host;
  return {
    origin: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    open: (app) => (handle = app),
  };
}
