import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseStored } from '../../server/model/base/stored.js';
import { startApi } from '../support/api.js';
import { query } from '../support/database.js';
import { service, SERVICES } from '../operations/services/support.js';

test('a field that was added later gets its default, at any depth', () => {
  const schema = z.object({
    limits: z.object({ retries: z.number().default(3) }).prefault({}),
    windows: z.array(
      z.union([
        z.object({ from: z.string(), zone: z.string().default('UTC') }),
        z.object({ cron: z.string(), tags: z.array(z.string()).default([]) }),
      ]),
    ),
  });
  expect(
    parseStored(schema, { windows: [{ cron: 'a' }, { from: 'b' }, { from: 'c', zone: 'CET' }] }),
  ).toEqual({
    limits: { retries: 3 },
    windows: [
      { cron: 'a', tags: [] },
      { from: 'b', zone: 'UTC' },
      { from: 'c', zone: 'CET' },
    ],
  });
});

test('a service opens whole though it lacks fields, and holds values that would be refused today', async () => {
  const api = await startApi();
  await api.editor.post(SERVICES, service('old', { url: 'https://example.com/' }));
  await query(
    api.databaseUrl,
    `UPDATE services SET settings = (settings - 'tags' #- '{sla,credits}') || '{"notify":["no address"]}';
     UPDATE monitors SET settings = (settings - 'timeout') || '{"interval":"2d"}'`,
  );
  expect((await api.editor.get(`${SERVICES}/old/settings`)).body).toMatchObject({
    tags: [],
    notify: ['no address'],
    sla: { credits: [] },
    monitors: [{ interval: '2d', timeout: '10s' }],
  });
});
