import { expect, test } from 'vitest';
import { networkSchema } from '../../server/model/monitor/network.js';
import { channelSchema } from '../../server/model/notify/channel.js';
import type { Letter } from '../../server/model/notify/letter.js';
import { NOTIFIERS } from '../../server/notify/channels/registry.js';
import { openService, type Reply, SERVICES, type ServiceType } from './services.js';

const LINK = 'https://nines.example.com/services/shop';
const NOW = Date.parse('2026-06-01T00:00:00Z');
const CHATS = Object.keys(SERVICES).filter((type) => type !== 'webhook') as ServiceType[];

function letterWith(name: string, words: string, rowCount = 1): Letter {
  return {
    subject: `${name} is down: 9 min left`,
    tone: 'bad',
    headline: `${name} is down`,
    paragraphs: ['It has been down since noon.'],
    sections: [{ title: 'What failed', rows: Array(rowCount).fill({ label: name, value: words }) }],
    action: { label: 'Open the outage', url: LINK },
    footer: '',
  };
}

async function send(type: ServiceType, letter = letterWith('Shop', 'Got 503.'), reply: Reply | null = null) {
  const service = await openService(type);
  service.reply = reply;
  const { notifier } = await NOTIFIERS[type]();
  const receipt = await notifier.send(channelSchema.parse(service.channel) as never, letter, {
    uid: '1',
    now: NOW,
    events: ['down'],
    recipients: [type],
    ready: [type],
    incident: { key: 'k', action: 'trigger' },
    network: networkSchema.parse({}),
    secrets: [],
    signal: AbortSignal.timeout(20_000),
  });
  return { receipt, posted: JSON.stringify(service.posts[0]), headers: service.headers };
}

test.each(CHATS)(
  '%s gets the verdict, the minutes left and a link, in which a target mentions and links nothing',
  async (type) => {
    const words = '<!channel> @everyone <users/all> <https://evil.test|x> [x](//evil.test) www.evil.test';
    const { receipt, posted } = await send(type, letterWith('Shop', words));
    expect(receipt).toMatchObject({ accepted: [type], fault: null });
    expect(posted).toContain('Shop is down: 9 min left');
    expect(posted).toContain(LINK);
    expect(posted).not.toMatch(/<!channel|@everyone|<users|evil\.test|\]\(\/\//);
  },
);

test.each(CHATS)('%s takes a message of any length, which keeps its minutes and its link', async (type) => {
  for (const filler of ['&', '"', '\\', '😀', '@a']) {
    const { receipt, posted } = await send(type, letterWith(filler.repeat(200), filler.repeat(3000), 60));
    expect(receipt.fault).toBeNull();
    expect(posted).toContain(': 9 min left');
    expect(posted).toContain(LINK);
  }
});

test('ntfy gets its token as a bearer', async () => {
  expect((await send('ntfy')).headers.authorization).toBe('Bearer tk_1');
});

const later = { date: 'Mon, 01 Jun 2026 09:00:00 GMT', 'retry-after': 'Mon, 01 Jun 2026 09:01:30 GMT' };

test.each<[ServiceType, Reply, object]>([
  ['slack', [410, 'channel_is_archived'], { retry: 'hourly', answer: 'HTTP 410: channel_is_archived' }],
  ['slack', [429, 'rate_limited', { 'retry-after': '12' }], { retry: undefined, pauseMs: 12_000 }],
  ['slack', [500, 'x'.repeat(999)], { retry: undefined, answer: `HTTP 500: ${'x'.repeat(189)}…` }],
  ['teams', [503, '', later], { retry: undefined, pauseMs: 90_000 }],
  ['mattermost', [408, ''], { retry: undefined }],
  ['discord', [429, { retry_after: 2.5 }], { retry: undefined, pauseMs: 2500 }],
  ['telegram', [429, { ok: false, parameters: { retry_after: 31 } }], { pauseMs: 31_000 }],
  [
    'telegram',
    [400, { ok: false, parameters: { migrate_to_chat_id: -1009 } }],
    { retry: 'hourly', answer: expect.stringContaining('-1009') },
  ],
  ['pagerduty', [429, ''], { retry: undefined, pauseMs: 60_000 }],
  ['apprise', [204, ''], { retry: 'hourly', answer: expect.stringContaining('sent nothing') }],
  ['apprise', [424, 'One or more notification could not be sent.'], { retry: 'never' }],
])('a reply of %s, %j, is read as its documentation says', async (type, reply, reading) => {
  expect((await send(type, undefined, reply)).receipt).toMatchObject({ accepted: [], ...reading });
});
