import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { deliverOutbox } from '../../server/operations/outbox/deliver.js';
import { cleanUpLater } from '../support/cleanup.js';
import { query } from '../support/database.js';
import { blip, openWorld } from './world.js';

const SECRET_PATH = '/hooks/t0ps3cret';

/** With a `status` of null it never answers. Like many servers, it repeats the path in its answer. */
async function openHook(status: number | null = 200) {
  const hook = { status, url: '', calls: [] as { headers: IncomingHttpHeaders; body: string }[] };
  const server = createServer(async (request, response) => {
    hook.calls.push({ headers: request.headers, body: await text(request) });
    if (hook.status !== null) response.writeHead(hook.status, { location: '/elsewhere' }).end(request.url);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => server.close().closeAllConnections());
  hook.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${SECRET_PATH}`;
  return hook;
}

test('a webhook gets signed JSON, with a text that cannot mention a channel', async () => {
  const hook = await openHook();
  const world = await openWorld({ service: { webhooks: [{ url: hook.url, secret: 'signing-key' }] } });
  await world.check('down', { message: 'Got <!channel>' });
  await world.wait();

  const [{ headers, body }] = hook.calls;
  expect(headers['content-type']).toBe('application/json');
  expect(headers['x-nines-signature']).toBe(
    `sha256=${createHmac('sha256', 'signing-key').update(body).digest('hex')}`,
  );
  expect(JSON.parse(body)).toMatchObject({
    events: ['down'],
    text: expect.stringMatching(/^Shop API is down[^]*Got &lt;!channel&gt;/),
    service: { key: 'shop', status: 'down', period: { target: 99.9 } },
  });
  expect(world.events()).toEqual(['down']);
});

test.each([500, 302])(
  'a webhook that answers %i is tried again in order, and its URL is shown nowhere',
  async (status) => {
    const hook = await openHook(status);
    const world = await openWorld({ service: { webhooks: [{ url: hook.url, secret: 'signing-key' }] } });
    await blip(world);
    expect(await world.outbox('?failing=true')).toMatchObject([
      { channel: 'webhook', error: `The webhook answered ${status}.` },
    ]);
    const stored = await query(
      world.databaseUrl,
      'SELECT * FROM outbox o JOIN outbox_alerts a ON a.message_id = o.id',
    );
    expect(JSON.stringify(stored)).not.toMatch(/t0ps3cret|signing-key/);

    hook.status = 204;
    await world.wait('10s');
    const calls = hook.calls.map(({ body }) => JSON.parse(body));
    expect(calls.slice(-2).map(({ events }) => events)).toEqual([['down'], ['up']]);
    expect(new Set(calls.map(({ id }) => id)).size).toBe(2);
  },
);

test('a webhook that hangs holds back neither mail nor another webhook', async () => {
  const [hanging, healthy] = [await openHook(null), await openHook()];
  const world = await openWorld({ service: { webhooks: [{ url: hanging.url }, { url: healthy.url }] } });
  for (const status of ['down', 'up'] as const) {
    await world.check(status);
    await deliverOutbox(world.context);
    await world.mailbox.waitFor(status);
  }
  await vi.waitUntil(() => healthy.calls.length === 2 && hanging.calls.length > 0, { timeout: 30_000 });
  expect(hanging.calls).toHaveLength(1);
});

test('a webhook at a denied address is not called', async () => {
  const hook = await openHook();
  const world = await openWorld({
    settings: { network: { deny: ['127.0.0.0/8'] } },
    service: { webhooks: [{ url: hook.url }] },
  });
  await world.stay('down', 1, '0s');
  expect(hook.calls).toEqual([]);
  const [{ error }] = await world.outbox('?failing=true');
  expect(error).toMatch(/127\.0\.0\.1/);
  expect(error).not.toContain(SECRET_PATH);
});

test('a webhook that was removed is not tried again', async () => {
  const hook = await openHook(500);
  const { editor, stay, wait, outbox } = await openWorld({ service: { webhooks: [{ url: hook.url }] } });
  await stay('down', 1, '0s');
  const { body, headers } = await editor.get('/api/v1/services/shop/settings');
  const changed = await editor.put(
    '/api/v1/services/shop/settings',
    { ...body, webhooks: [] },
    { 'if-match': headers.get('etag')! },
  );
  expect(changed.status).toBe(200);
  await wait('10s');
  expect(hook.calls).toHaveLength(1);
  expect(await outbox('?failing=true')).toEqual([]);
});
