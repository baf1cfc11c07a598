// A real SMTP server on loopback, which keeps what it accepts.
import type { AddressInfo } from 'node:net';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { vi } from 'vitest';
import { makeCertificate } from './certificates.js';

export interface ReceivedMail extends ParsedMail {
  /** From `X-Nines-Events`. */
  events: string[];
  /** The recipients of the envelope that were accepted. */
  deliveredTo: string[];
  secure: boolean;
}

export interface Mailbox {
  /** For SMTP_URL. */
  url: string;
  port: number;
  mails: ReceivedMail[];
  /** Mails that were read to their end but not accepted. */
  unaccepted: ReceivedMail[];
  /** `away` refuses connections, `hang` never answers the end of a mail, and `reject` refuses its content. */
  mode: 'accept' | 'away' | 'hang' | 'reject';
  /** The status with which each of these recipients is refused. */
  refused: Map<string, number>;
  with(event: string): ReceivedMail[];
  /** The first mail with this event, once there is one. */
  waitFor(event: string): Promise<ReceivedMail>;
  close(): Promise<void>;
}

interface MailboxOptions {
  /** Offers STARTTLS, or with `secure` speaks TLS from the start, under a certificate that nobody trusts. */
  tls?: { secure?: boolean };
  /** Demands this password, of any user. */
  password?: string;
}

const refusal = (responseCode: number, message: string): Error =>
  Object.assign(new Error(message), { responseCode });

function handlers(mailbox: () => Mailbox, password?: string): SMTPServerOptions {
  return {
    onConnect: (_session, done) => done(mailbox().mode === 'away' ? refusal(421, 'Try again later') : null),
    onAuth: (auth, _session, done) =>
      auth.password === password ? done(null, { user: auth.username }) : done(refusal(535, 'Wrong password')),
    onRcptTo({ address }, _session, done) {
      const status = mailbox().refused.get(address);
      done(status ? refusal(status, 'No such mailbox') : null);
    },
    onData(stream, session, done) {
      const deliveredTo = session.envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream).then((parsed) => {
        const { mode, mails, unaccepted } = mailbox();
        const events = String(parsed.headers.get('x-nines-events') ?? '').split(/\s*,\s*/);
        (mode === 'accept' ? mails : unaccepted).push({
          ...parsed,
          events,
          deliveredTo,
          secure: session.secure,
        });
        if (mode === 'accept') done(null, 'Queued in the test mailbox');
        else if (mode !== 'hang') done(refusal(554, 'Content refused'));
      }, done);
    },
  };
}

let certificate: { cert: string; key: string } | undefined;

export async function openMailbox({ tls, password }: MailboxOptions = {}): Promise<Mailbox> {
  const server = new SMTPServer({
    ...tls,
    // Without one it warns of its built-in key, even where TLS is off.
    ...(certificate ??= makeCertificate({ authority: false })),
    ...handlers(() => mailbox, password),
    disabledCommands: [...(tls ? [] : ['STARTTLS']), ...(password ? [] : ['AUTH'])],
    allowInsecureAuth: !tls,
    disableReverseLookup: true,
    closeTimeout: 1,
  });
  // Clients that hang up in mid-send are part of the tests.
  server.on('error', () => {});
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.server.address() as AddressInfo;
  const mailbox: Mailbox = {
    url: `${tls?.secure ? 'smtps' : 'smtp'}://127.0.0.1:${port}`,
    port,
    mails: [],
    unaccepted: [],
    mode: 'accept',
    refused: new Map(),
    with: (event) => mailbox.mails.filter((mail) => mail.events.includes(event)),
    waitFor: (event) => vi.waitUntil(() => mailbox.with(event)[0], { timeout: 30_000 }),
    close: () => new Promise((resolve) => server.close(resolve)),
  };
  return mailbox;
}
