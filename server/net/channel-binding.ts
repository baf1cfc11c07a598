import type { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';

/** As much of pg's client as this needs. */
interface PostgresClient {
  connection: EventEmitter & { stream: Duplex };
  saslSession?: { mechanism: string } | null;
}

/** Postgres's `channel_binding=require`: breaks off before the password is sent in a way that a go-between could use. */
export function insistOnChannelBinding(client: PostgresClient): void {
  const { connection } = client;
  let isBound = false;
  const refuseUnlessBound = (): void => {
    if (!isBound) connection.stream.destroy(new Error('the server does not offer channel binding'));
  };
  connection.on('authenticationSASLContinue', () => {
    isBound = client.saslSession?.mechanism.endsWith('-PLUS') ?? false;
    refuseUnlessBound();
  });
  for (const step of ['authenticationCleartextPassword', 'authenticationMD5Password'])
    connection.on(step, refuseUnlessBound);
  // A server that asks for no password at all must not pass either.
  connection.prependOnceListener('readyForQuery', refuseUnlessBound);
}
