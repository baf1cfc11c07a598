import type { Socket } from 'node:net';
import { createTransport, type NodemailerError, type SendMailOptions, type Transporter } from 'nodemailer';
import MimeNode from 'nodemailer/lib/mime-node';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { SECOND_MS } from '../../model/base/time.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { connect } from '../../net/connect.js';
import { endpointOf } from '../../net/endpoint.js';
import { Connection } from '../../net/connection.js';
import { toHtml } from '../compose/html.js';
import { toText } from '../compose/text.js';
import { receiptOfFailure, receiptOfRefusals } from './failure.js';
import type { Identity } from './identity.js';

const TIMEOUTS = {
  connectionTimeout: 15 * SECOND_MS,
  greetingTimeout: 15 * SECOND_MS,
  socketTimeout: 45 * SECOND_MS,
};

export interface MailServer extends Identity {
  url: string;
  /** The address rules, which hold for a server that was set in the dashboard. */
  network?: NetworkRules;
}

export interface Attachment {
  filename: string;
  contentType: string;
  content: Buffer;
}

export interface Mail {
  uid: string;
  /** The `uid` of each mail that it follows up. */
  threadUids: string[];
  to: string[];
  /** Those of `to` that this attempt is for. */
  envelopeTo: string[];
  date: Date;
  events: string[];
  letter: Letter;
  attachments: Attachment[];
  headers?: Record<string, string>;
}

/** The domain is fixed, so that an ID stays the same when MAIL_FROM is mended between two attempts. */
function messageId(uid: string): string {
  return `<${uid}@nines.invalid>`;
}

/** Given as text, an odd address would be parsed, and could be dropped without a word. */
const mailboxOf = (address: string): { name: string; address: string } => ({ name: '', address });

function toOptions(
  from: string,
  { uid, threadUids, to, envelopeTo, date, events, letter, attachments, headers }: Mail,
): SendMailOptions {
  return {
    messageId: messageId(uid),
    inReplyTo: threadUids.map(messageId).at(-1),
    references: threadUids.map(messageId),
    from,
    to: to.map(mailboxOf),
    envelope: { from, to: envelopeTo.map(mailboxOf) },
    date,
    subject: letter.subject,
    headers: { ...headers, 'X-Nines-Events': events.join(', '), 'Auto-Submitted': 'auto-generated' },
    text: toText(letter),
    html: toHtml(letter),
    attachments,
  };
}

/** Nodemailer quotes odd local parts and lower-cases domains, and reports addresses in its own spelling. */
function spellingOf(address: string): string | undefined {
  return new MimeNode().setEnvelope({ to: [mailboxOf(address)] }).getEnvelope().to[0];
}

async function connectUnder(network: NetworkRules, url: string): Promise<Socket> {
  const connection = new Connection(network, TIMEOUTS.connectionTimeout);
  try {
    const socket = await connect(endpointOf(new URL(url)), connection);
    connection.letGo(socket);
    return socket;
  } finally {
    connection.close();
  }
}

function transportTo({ url, greeting, network }: MailServer): Transporter {
  return createTransport({
    ...TIMEOUTS,
    name: greeting,
    url,
    getSocket(_options, done) {
      if (!network) return done(null, false);
      connectUnder(network, url).then((connection) => done(null, { connection }), done);
    },
  });
}

/** Hands a mail to the server on a connection of its own. It never rejects. */
export async function sendMail(server: MailServer, mail: Mail, signal: AbortSignal): Promise<Receipt> {
  try {
    const sent = await transportTo(server).sendMail({ ...toOptions(server.from, mail), signal });
    const accepted = mail.envelopeTo.filter((address) => sent.accepted?.includes(spellingOf(address)!));
    return sent.rejectedErrors?.length
      ? receiptOfRefusals(sent.rejectedErrors, accepted)
      : { accepted, answer: sent.response ?? '', fault: null };
  } catch (error) {
    return receiptOfFailure((signal.aborted ? signal.reason : error) as NodemailerError);
  }
}
