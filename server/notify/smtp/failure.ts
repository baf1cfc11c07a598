// What went wrong with a mail server, and how to mend it, in words for the person who set it up.
import type { NodemailerError } from 'nodemailer';
import { codeOf, messageOf } from '../../model/base/errors.js';
import type { Receipt } from '../../model/notify/outbox.js';

const USE_TLS = 'If its port expects TLS from the start, as 465 does, choose TLS (smtps://).';
const USE_STARTTLS = 'Choose STARTTLS (smtp://), or a port for TLS, which is usually 465.';
/** A server that refuses STARTTLS has answered in plain text, so TLS from the start cannot work on that port. */
const NO_STARTTLS =
  'Use a port that encrypts, usually 587 or 465. On a network that you trust, set Security to None (no requireTLS).';

/** For failures before the server has said anything. The first pattern to match the error's codes and message counts. */
const CONNECTION_FAULTS: [RegExp, string][] = [
  [/ENOTFOUND|EDNS/, "The mail server's name could not be looked up. Check its spelling."],
  [/ECONNREFUSED/, 'The mail server refused the connection. Check its host and port.'],
  [/E(HOST|NET)UNREACH/, 'There is no route to the mail server. Check its host, and any firewall.'],
  [
    /wrong version number|packet length too long|unknown protocol|record layer failure/i,
    `The mail server does not speak TLS from the start on this port. ${USE_STARTTLS}`,
  ],
  [/certificate has expired/i, "The mail server's certificate has expired."],
  [/not yet valid/i, "The mail server's certificate is not valid yet. Check this machine's clock."],
  [
    /altnames|does not match cert/i,
    "The mail server's certificate is for another name. Use the host name that its provider gives.",
  ],
  [
    /self.signed|unable to (verify|get)|untrusted/i,
    "The mail server's certificate is not signed by a trusted authority. Name a private one in NODE_EXTRA_CA_CERTS.",
  ],
  [/certificate required/i, 'The mail server demands a client certificate, which Nines does not send.'],
  [
    /SSL routines|ERR_SSL|handshake/i,
    'The mail server and Nines could not agree on encryption. Nines needs TLS 1.2 or later, with a modern cipher.',
  ],
  [/Greeting never received/, `The mail server did not greet in time. ${USE_TLS}`],
  [
    /Connection timeout/,
    'The mail server could not be reached in time. Many networks block ports 25 and 465.',
  ],
  [/ETIMEDOUT|TimeoutError/, 'The mail server did not answer in time.'],
  [/Missing credentials/, 'The mail server needs both a user and a password.'],
  [/ECONNRESET|EPIPE|closed|disconnected/i, `The mail server closed the connection. ${USE_TLS}`],
];

/** Relays put off most refusals until they hear a recipient, so their words say more than the command does. */
const REPLY_HINTS: [RegExp, string][] = [
  [/STARTTLS|encryption required|^538/i, 'It wants an encrypted connection: choose STARTTLS or TLS.'],
  [/^53[45]/, 'Check the user and the password. Many providers want an app password.'],
  [
    /^530|auth\w* (is )?required|not authenticated|relay(ing)? (access )?(denied|not)/i,
    'It needs a user and a password.',
  ],
  [/\b(helo|ehlo)\b/i, 'It refuses the name that Nines greets with, which is the host of PUBLIC_URL.'],
  [/sender|from address|send ?as/i, 'Set the sender (MAIL_FROM) to an address that this account may use.'],
];

const REFUSED_STEPS: [RegExp, string][] = [
  [/^AUTH/, 'the sign-in'],
  [/^(EHLO|HELO)/, 'the greeting'],
  [/^STARTTLS/, 'to encrypt the connection'],
  [/^MAIL FROM/, 'the sender'],
  [/^DATA/, 'the mail'],
];

function lookUp(table: [RegExp, string][], text: string): string | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

function withHint(answer: string, reply: string): string {
  const hint = lookUp(REPLY_HINTS, reply);
  return hint ? `${answer.replace(/\.?$/, '.')} ${hint}` : answer;
}

/** RFC 5321 has a 552 for too many recipients read as the 452 that it should have been. */
function isForGood({ responseCode = 0, command }: NodemailerError): boolean {
  return responseCode >= 500 && !(responseCode === 552 && command === 'RCPT TO');
}

export function receiptOfRefusals(refusals: NodemailerError[], accepted: string[]): Receipt {
  const answer = refusals
    .map(({ recipient, response }) => `${recipient} was refused: ${response}`)
    .join('; ');
  return {
    accepted,
    answer: withHint(answer, refusals[0]?.response ?? ''),
    fault: 'recipient',
    retry: refusals.every(isForGood) ? 'hourly' : undefined,
  };
}

function describeReply({ command = '', response = '', responseCode }: NodemailerError): string {
  if (!responseCode) return `What answers on this port is not a mail server. It said: ${response}`;
  const answer = `The mail server refused ${lookUp(REFUSED_STEPS, command) ?? 'the connection'}: ${response}`;
  return command === 'STARTTLS' ? `${answer}. ${NO_STARTTLS}` : withHint(answer, response);
}

export function receiptOfFailure(error: NodemailerError): Receipt {
  if (error.rejectedErrors?.length && error.command === 'RCPT TO')
    return receiptOfRefusals(error.rejectedErrors, []);
  const isContentRefused = codeOf(error) === 'EMESSAGE' && (error.responseCode ?? 500) >= 500;
  const signs = `${error.name} ${codeOf(error)} ${error.originalCode} ${messageOf(error)}`;
  const answer = error.response
    ? describeReply(error)
    : (lookUp(CONNECTION_FAULTS, signs) ?? messageOf(error));
  return {
    accepted: [],
    answer,
    fault: isContentRefused ? 'message' : 'server',
    retry: isForGood(error) ? 'hourly' : undefined,
  };
}
