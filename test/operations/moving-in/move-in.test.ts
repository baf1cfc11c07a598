import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { moveIn, previewMoveIn } from '../../../server/operations/moving-in/move-in.js';
import { readConfig } from '../../../server/operations/services/read-config.js';
import { kumaDatabase } from '../../importers/configs/support.js';
import { startApi } from '../../support/api.js';
import { runNines } from '../../support/cli.js';
import { scratchFile } from '../../support/files.js';

const url = 'http://127.0.0.1:9/';
const actor = { name: 'Tester', role: 'editor' } as Parameters<typeof moveIn>[1];

async function formOf(files: Record<string, string | Buffer>, values: Record<string, string> = {}) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files))
    form.append('file', new File([Buffer.from(content)], name));
  for (const [name, value] of Object.entries(values)) form.append(`value.${name}`, value);
  const body = new Response(form);
  return { contentType: body.headers.get('Content-Type')!, bytes: Buffer.from(await body.arrayBuffer()) };
}

test('nines import reads a running Kuma’s log, leaves its folder alone, and prints a valid config', async () => {
  const { path, db } = kumaDatabase(url);
  const before = readdirSync(dirname(path));
  const { code, stdout, stderr } = await runNines(['import', path, '--target', '99.5']);
  expect(readdirSync(dirname(path))).toEqual(before);
  db.close();
  expect([code, stderr]).toEqual([0, expect.stringContaining('1 of 1 monitor carried over')]);
  const { services } = await readConfig(scratchFile('nines.yaml', stdout), {});
  expect(services).toMatchObject([
    { key: 'shop', sla: { target: 99.5 }, monitors: [{ url, interval: '1h' }] },
  ]);
});

test('moving in saves all or nothing, hides variables’ values, and shows a past month’s SLA', async () => {
  const { context, admin } = await startApi();
  context.now = () => Date.parse('2025-06-10T00:00:00Z');
  const { path, db } = kumaDatabase(url);
  db.close();
  const files = {
    'kuma.db': readFileSync(path),
    'urls.txt': `Hook ${url}$HOOK_KEY\nDatabase tcp://127.0.0.1:$PORT`,
  };
  const cut = await formOf({ 'kuma.db': files['kuma.db'].subarray(0, 5000) });
  await expect(previewMoveIn(context, cut, 99.9)).rejects.toThrow('kuma.db: it cannot be read');
  await expect(moveIn(context, actor, await formOf(files), 99.9)).rejects.toThrow('HOOK_KEY');
  const wrong = await formOf(files, { HOOK_KEY: 'k3y-of-the-hook', PORT: 'none' });
  await expect(moveIn(context, actor, wrong, 99.9)).rejects.toThrow(
    'Database: url is not valid with the value of PORT',
  );
  expect((await admin.get('/api/v1/services/shop')).status).toBe(404);

  const form = await formOf(files, { HOOK_KEY: 'k3y-of-the-hook', PORT: '9' });
  await moveIn(context, actor, form, 99.9);
  const may = await admin.get('/api/v1/services/shop/periods/2025-05');
  expect(may.body).toMatchObject({ downSeconds: 7200, closed: true });
  const hook = await admin.get('/api/v1/services/hook/settings');
  expect([hook.status, hook.text.includes('k3y-of-the-hook')]).toEqual([200, false]);
  expect((await moveIn(context, actor, form, 99.9)).summary).toContain('0 of 3 monitors');
});
