import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { identityOf } from '../../server/notify/smtp/identity.js';
import { sendMail } from '../../server/notify/smtp/send.js';
import { cleanUpLater } from '../support/cleanup.js';
import { openMailbox } from '../support/mailbox.js';

const letter = {
  subject: 'Hello',
  tone: 'good' as const,
  headline: 'Hello',
  paragraphs: [],
  sections: [],
  action: null,
  footer: '',
};

function send(url: string, to = ['team@example.com']) {
  const server = { url, greeting: 'nines.example.com', from: 'Acme, Inc. <nines@example.com>' };
  const mail = {
    uid: '1',
    threadUids: [],
    to,
    envelopeTo: to,
    date: new Date(),
    events: ['test'],
    letter,
    attachments: [],
  };
  return sendMail(server, mail, AbortSignal.timeout(20_000));
}

/** Answers as `replyTo` says, and otherwise agrees. */
async function openRelay(replyTo: (command: string) => string | false, greeting = '220 ready') {
  const commands: string[] = [];
  const relay = createServer((socket) => {
    let inData = false;
    socket.on('error', () => {}).write(`${greeting}\r\n`);
    createInterface({ input: socket, crlfDelay: Infinity })
      .on('error', () => {})
      .on('line', (line) => {
        if (inData && line !== '.') return;
        commands.push(line);
        inData = line === 'DATA';
        socket.write(`${inData ? '354 go on' : replyTo(line) || '250 ok'}\r\n`);
      });
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  cleanUpLater(() => relay.close());
  return { url: `smtp://127.0.0.1:${(relay.address() as AddressInfo).port}`, commands, relay };
}

test.each([
  [{ publicUrl: 'https://nines.shop.test' }, 'nines.shop.test', 'Nines <nines@nines.shop.test>'],
  [{ machine: 'box.corp.test' }, 'box.corp.test', 'Nines <nines@box.corp.test>'],
  [{ machine: 'localhost.localdomain', from: 'Ops <ops@shop.test>' }, 'shop.test', 'Ops <ops@shop.test>'],
  [{ publicUrl: 'http://[::1]:9999', user: 'ops@shop.test' }, 'shop.test', 'Nines <ops@shop.test>'],
  [{ user: 'apikey' }, 'nines.invalid', 'Nines <nines@nines.invalid>'],
])('with %j, the greeting and the sender have a fully qualified domain', (names, greeting, from) => {
  const bare = { from: undefined, user: undefined, publicUrl: 'http://127.0.0.1:9999', machine: '3f2a9c' };
  expect(identityOf({ ...bare, ...names })).toEqual({ greeting, from });
});

test('the server hears the greeting and the bare sender, and the URL may name another greeting', async () => {
  const { url, commands } = await openRelay(() => false);
  await send(url);
  await send(`${url}?name=other.example.com`);
  expect(commands.slice(0, 2)).toEqual(['EHLO nines.example.com', 'MAIL FROM:<nines@example.com>']);
  expect(commands).toContain('EHLO other.example.com');
});

test.each(['odd..one@example.com', '.odd@Example.COM', 'Odd@example.com'])(
  'a refusal of %s is not taken for acceptance, however it is spelled on the wire',
  async (address) => {
    const { url } = await openRelay((command) => /odd/i.test(command) && '550 No such user');
    expect(await send(url, [address, 'te..am@Example.com'])).toMatchObject({
      accepted: ['te..am@Example.com'],
      fault: 'recipient',
    });
  },
);

test.each([
  [/^MAIL/, '553 5.7.1 Sender address rejected: not owned by user', /refused the sender: 553.*MAIL_FROM/],
  [/^MAIL/, '530 5.7.0 Must issue a STARTTLS command first', /choose STARTTLS/],
  [/^RCPT/, '554 5.7.1 Relay access denied', /needs a user and a password/],
  [/^RCPT/, '504 5.5.2 Helo command rejected', /PUBLIC_URL/],
  [/^\.$/, '552 Too big', /refused the mail: 552 Too big/],
])('a refusal of %s with "%s" is explained', async (step, reply, words) => {
  const { url } = await openRelay((command) => step.test(command) && reply);
  expect(await send(url)).toMatchObject({ accepted: [], answer: expect.stringMatching(words) });
});

test('each wrong way to connect is told in plain words', async () => {
  const [plain, imap, gone] = await Promise.all([
    openRelay((command) => command === 'STARTTLS' && '502 No'),
    openRelay(() => false, '* OK IMAP4 ready'),
    openRelay(() => false),
  ]);
  const secure = await openMailbox({ tls: { secure: true } });
  cleanUpLater(() => secure.close());
  gone.relay.close();
  const answerTo = async (url: string) => (await send(url)).answer;
  expect(await answerTo(gone.url)).toMatch(/refused the connection. Check its host and port/);
  expect(await answerTo(plain.url.replace('smtp', 'smtps'))).toMatch(/does not speak TLS from the start/);
  expect(await answerTo(`${plain.url}?requireTLS=true`)).toMatch(
    /refused to encrypt.*Use a port that encrypts/,
  );
  expect(await answerTo(imap.url)).toMatch(/not a mail server/);
  expect(await answerTo(secure.url)).toMatch(/not signed by a trusted authority/);
  expect(await answerTo(`${secure.url.replace('smtps', 'smtp')}?greetingTimeout=100`)).toMatch(/choose TLS/);
});
