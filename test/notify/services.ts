// Loopback stand-ins for the services behind the channels. Each enforces what its service's documentation says.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { z } from 'zod';
import { cleanUpLater } from '../support/cleanup.js';

export type Reply = [status: number, body: string | object, headers?: Record<string, string>];

interface Rules {
  /** A channel's settings, for a server at this origin. */
  settings(origin: string): object;
  /** The path and query that it takes. */
  target: RegExp;
  maxBytes: number;
  body: z.ZodType;
  accepted: Reply;
}

const text = (max: number) =>
  z
    .string()
    .min(1)
    .max(max)
    .refine((one) => !/\p{Cs}/u.test(one));
const at = (path: string) => (origin: string) => ({ url: origin + path });
const pagerEvent = { routing_key: z.string().length(32), dedup_key: text(255) };
const textRun = z.object({ type: z.literal('TextRun'), text: text(28_000) });
const card = z.object({
  type: z.literal('AdaptiveCard'),
  version: z.literal('1.4'),
  body: z.array(z.object({ type: z.literal('RichTextBlock'), inlines: z.array(textRun) })),
  actions: z.array(z.strictObject({ type: z.literal('Action.OpenUrl'), title: z.string(), url: z.url() })),
});

export const SERVICES = {
  slack: {
    settings: at('/services/T0/B0/hookkey'),
    target: /^\/services\/\w+\/\w+\/\w+$/,
    maxBytes: 40_000,
    body: z.strictObject({ text: text(4000), unfurl_links: z.boolean(), unfurl_media: z.boolean() }),
    accepted: [200, 'ok'],
  },
  teams: {
    settings: at('/workflows/1/invoke?sp=%2Ftriggers&sig=hookkey'),
    target: /^\/workflows\/1\/invoke\?sp=%2Ftriggers&sig=hookkey$/,
    maxBytes: 20_000,
    body: z.strictObject({
      type: z.literal('message'),
      attachments: z.tuple([
        z.object({ contentType: z.literal('application/vnd.microsoft.card.adaptive'), content: card }),
      ]),
    }),
    accepted: [202, ''],
  },
  discord: {
    settings: at('/api/webhooks/1/hookkey?thread_id=7'),
    target: /^\/api\/webhooks\/1\/hookkey\?thread_id=7&wait=true$/,
    maxBytes: 20_000,
    body: z.strictObject({
      content: text(2000),
      allowed_mentions: z.strictObject({ parse: z.tuple([]) }),
      flags: z.literal(4),
    }),
    accepted: [200, { id: '1' }],
  },
  'google-chat': {
    settings: at('/v1/spaces/A/messages?key=k&token=hookkey%3D'),
    target: /\?key=k&token=hookkey%3D&messageReplyOption=REPLY_MESSAGE_FALLBACK_TO_NEW_THREAD$/,
    maxBytes: 32_000,
    body: z.strictObject({ text: text(4096), thread: z.strictObject({ threadKey: text(4000) }) }),
    accepted: [200, { name: 'spaces/A/messages/1' }],
  },
  mattermost: {
    settings: at('/hooks/hookkey'),
    target: /^\/hooks\/hookkey$/,
    maxBytes: 100_000,
    body: z.strictObject({ text: text(16_383) }),
    accepted: [200, 'ok'],
  },
  telegram: {
    settings: (origin) => ({ url: `${origin}/`, token: '123:hookkey', chatId: -100123 }),
    target: /^\/bot123:hookkey\/sendMessage$/,
    maxBytes: 100_000,
    body: z.strictObject({
      chat_id: z.literal(-100123),
      text: text(4096),
      link_preview_options: z.object({}),
    }),
    accepted: [200, { ok: true, result: { message_id: 1 } }],
  },
  pagerduty: {
    settings: (origin) => ({ url: `${origin}/v2/enqueue`, routingKey: 'hookkey'.padEnd(32, '0') }),
    target: /^\/v2\/enqueue$/,
    maxBytes: 512_000,
    body: z.union([
      z.strictObject({ ...pagerEvent, event_action: z.literal('resolve') }),
      z.object({
        ...pagerEvent,
        event_action: z.literal('trigger'),
        links: z.array(z.strictObject({ href: z.url(), text: z.string() })),
        payload: z.object({
          summary: text(1024),
          source: text(255),
          severity: z.enum(['critical', 'error', 'warning', 'info']),
        }),
      }),
    ]),
    accepted: [202, { status: 'success', message: 'Event processed' }],
  },
  ntfy: {
    settings: (origin) => ({ url: `${origin}/hookkey`, token: 'tk_1' }),
    target: /^\/$/,
    maxBytes: 8192,
    body: z.strictObject({
      topic: z.literal('hookkey'),
      title: text(250),
      message: z.string().refine((one) => Buffer.byteLength(one) <= 4096),
      priority: z.int().min(1).max(5),
      tags: z.array(z.string()),
      click: z.url(),
    }),
    accepted: [200, { id: 'a', event: 'message', topic: 'hookkey' }],
  },
  apprise: {
    settings: at('/notify/hookkey'),
    target: /^\/notify\/hookkey$/,
    maxBytes: 3_000_000,
    body: z.strictObject({
      title: text(250),
      body: text(100_000),
      type: z.enum(['info', 'success', 'warning', 'failure']),
      format: z.literal('text'),
    }),
    accepted: [200, ''],
  },
  webhook: {
    settings: at('/hookkey'),
    target: /^\/hookkey$/,
    maxBytes: Infinity,
    body: z.object({}),
    accepted: [204, ''],
  },
} satisfies Record<string, Rules>;

export type ServiceType = keyof typeof SERVICES;

/** `posts` are those that it accepted. While `reply` is set, it answers with that and accepts nothing. */
export async function openService(type: ServiceType, more: object = {}) {
  const rules: Rules = SERVICES[type];
  const server = createServer(async (request, response) => {
    const raw = await readText(request);
    const json = JSON.parse(raw);
    const isValid =
      request.headers['content-type'] === 'application/json' &&
      rules.target.test(request.url!) &&
      Buffer.byteLength(raw) <= rules.maxBytes &&
      rules.body.safeParse(json).success;
    service.requests++;
    service.headers = request.headers;
    if (isValid && !service.reply) service.posts.push(json);
    const [status, body, headers] = service.reply ?? (isValid ? rules.accepted : [400, 'invalid_payload']);
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => server.close().closeAllConnections());
  const service = {
    channel: {
      key: type as string,
      type,
      ...rules.settings(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
      ...more,
    },
    posts: [] as ReturnType<typeof JSON.parse>[],
    requests: 0,
    headers: {} as IncomingHttpHeaders,
    reply: null as Reply | null,
  };
  return service;
}
