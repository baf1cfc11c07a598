import type { Socket } from 'node:net';
import { Client, type ClientConfig, DatabaseError } from 'pg';
import { readPostgresUrl, tlsPlanOf } from '../../model/base/postgres-url.js';
import { insistOnChannelBinding } from '../../net/channel-binding.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { loginIn } from '../../net/login.js';
import { Failure } from '../../net/failure.js';
import { endpointOf } from '../../net/endpoint.js';
import type { Connection } from '../../net/connection.js';
import { secure } from '../../net/secure.js';
import { trustFor } from '../../net/trust.js';
import type { Prober } from '../outcome.js';
import { overTcp } from './tcp.js';

/** The protocol's SSLRequest message. */
const MAY_WE_USE_TLS = Buffer.from([0, 0, 0, 8, 0x04, 0xd2, 0x16, 0x2f]);
/** Signing in and `SELECT 1` take about a kilobyte. pg would buffer whatever length a message claims. */
const MAX_ANSWER_BYTES = 1e6;

function offersTls(socket: Socket): Promise<boolean> {
  return new Promise((resolve, reject) => {
    socket.once('error', reject).once('end', () => reject(new Error('the server hung up')));
    socket.once('data', (answer: Buffer) => resolve(answer.toString('latin1') === 'S')).write(MAY_WE_USE_TLS);
  });
}

/**
 * Follows libpq's `sslmode`, but with one connection, so `allow` is `prefer`. A monitor with `tls` settings requires
 * TLS, and verifies unless it says not to.
 */
async function withTls(socket: Socket, { tls }: Monitor, url: URL, connection: Connection): Promise<Socket> {
  const parameters = { ...(tls && { sslmode: 'verify-full' }), ...readPostgresUrl(url.href) };
  const plan = tlsPlanOf(parameters, tls?.ca !== undefined);
  if (!plan.tries.includes(true)) return socket;
  connection.enter('tlsMs');
  if (await offersTls(socket)) {
    const verify = tls?.verify ?? plan.verify !== 'nothing';
    const anyName = plan.mode === 'verify-ca' && plan.verify === 'authority';
    return secure(socket, endpointOf(url).host, { ...trustFor(tls), verify, anyName }, connection);
  }
  if (plan.tries.includes(false)) return socket;
  throw new Failure('tls', `${connection.peer} does not offer TLS, which sslmode=${plan.mode} requires.`);
}

/** pg expects to open the socket itself. This one is open already, to an address that the rules allowed. */
function asUnopened(socket: Socket): Socket {
  let answerBytes = 0;
  socket.on('data', (chunk: Buffer) => {
    answerBytes += chunk.length;
    if (answerBytes > MAX_ANSWER_BYTES) socket.destroy(new Error('it does not speak like Postgres'));
  });
  return Object.assign(socket, { connect: () => process.nextTick(() => socket.emit('connect')) });
}

/** Every field is given, or pg would fill it from this process's PG* variables and .pgpass. */
function clientConfig(monitor: Monitor, url: URL, socket: Socket): ClientConfig {
  const login = monitor.auth?.basic ?? loginIn(url);
  const parameters = readPostgresUrl(url.href);
  const user = monitor.auth?.basic?.username || parameters.user || 'postgres';
  return {
    user,
    password: () => login?.password ?? '',
    database: parameters.dbname ?? user,
    host: url.hostname,
    ssl: false,
    application_name: parameters.application_name ?? 'nines',
    options: parameters.options,
    enableChannelBinding: parameters.channel_binding === 'require',
    stream: () => asUnopened(socket),
  };
}

export const prober: Prober = async (monitor, { network }) => {
  const url = new URL(monitor.url!);
  return overTcp(monitor, network, async (plain, connection) => {
    const socket = await withTls(plain, monitor, url, connection);
    connection.enter('firstByteMs');
    const config = clientConfig(monitor, url, socket);
    // The calls below reject with the same error, and an event with no listener would end the process.
    const client = new Client(config).on('error', () => {});
    if (config.enableChannelBinding) insistOnChannelBinding(client);
    try {
      await client.connect();
      await client.query('SELECT 1');
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      throw new Failure(
        'connection',
        `Postgres at ${connection.peer} said: ${error.message} (${error.code}).`,
      );
    }
    // Says goodbye, or the server would log a lost connection at every check.
    void client.end();
    return 'SELECT 1 answered.';
  });
};
