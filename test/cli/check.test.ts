import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { register } from '../../server/cli/check.js';
import { discover } from '../../server/probe/discover.js';
import { runNines } from '../support/cli.js';
import { scratchFile } from '../support/files.js';
import { byAccept, byPath, closedAddress, httpTarget, never, reply, replyJson } from '../probe/targets.js';

const network = { deny: [] };
const shop = byAccept({ 'application/json': '{}', 'application/xml': '<a>', 'text/csv': 'a,b' });
const configOf = (monitors: object[]) =>
  scratchFile('nines.json', { services: [{ key: 'shop', sla: { target: 99 }, monitors }] });

/** Runs the command in this process, as starting another costs far more than the check. */
async function runCheck(...args: string[]) {
  const program = new Command();
  register(program);
  const print = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await program.parseAsync(['check', ...args], { from: 'user' });
    return { code: process.exitCode, stdout: print.mock.calls.join('\n') };
  } finally {
    print.mockRestore();
    process.exitCode = undefined;
  }
}

test('discovery proposes the style that offers the most types', async () => {
  const { url } = await httpTarget(
    byPath({
      '/items': replyJson([]),
      '/items.json': replyJson([]),
      '/items.xml': reply('text/xml', '<a/>'),
    }),
  );
  expect((await discover(`${url}/items`, { network })).proposal).toEqual({
    key: 'items',
    as: ['json', 'xml'],
    negotiate: 'suffix',
  });
});

test('discovery asks by Accept of a server that ignores how it is asked', async () => {
  const { url } = await httpTarget(replyJson([]));
  expect((await discover(`${url}/items`, { network })).proposal).toEqual({ key: 'items', as: ['json'] });
});

test('discovery stops at an address that does not answer, and hides its password', async () => {
  const found = await discover(`http://shop:sesame@${await closedAddress()}`, { network });
  expect(found).toMatchObject({ check: { reason: 'refused' }, offers: [] });
  expect(JSON.stringify(found)).not.toContain('sesame');
});

test('nines check URL prints what the address offers, and a monitor for it', async () => {
  const { code, stdout } = await runCheck(`${(await httpTarget(shop)).url}/items`);
  expect(code).toBe(0);
  expect(stdout).toMatch(/json +yes.*\n[^]*xml +broken[^]*as: \[json, csv\]/);
});

test('nines check --as says what was asked, what came back and what to try', async () => {
  const { url } = await httpTarget(shop);
  const { code, stdout } = await runCheck(url, '--as', 'json,xml');
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /json +up[^]*xml +down[^]*Asked +GET .*application\/xml.*\n +Got +200 .*<a>\n +Try /,
  );
});

test('nines check --config --json prints one document, in the order of the file', async () => {
  const { url } = await httpTarget(shop);
  const monitors = [
    { key: 'items', url, as: ['json'], expect: [{ jsonPath: '$', exists: true }] },
    { key: 'old', url, paused: true },
    { key: 'job', heartbeat: { every: '1d' } },
  ];
  const { code, stdout } = await runNines(['check', '--config', configOf(monitors), '--json']);
  expect(code).toBe(1);
  expect(JSON.parse(stdout).monitors).toMatchObject([
    {
      service: 'shop',
      key: 'items',
      status: 'up',
      reason: null,
      variants: [{ type: 'json', httpStatus: 200 }],
    },
    { key: 'job', status: 'unknown' },
  ]);
});

test('nines check refuses an unknown type with exit status 2', async () => {
  const { code, stderr } = await runNines(['check', 'http://127.0.0.1', '--as', 'jsno']);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^--as is "jsno". Use one of: json/)]);
});

test.each([
  ['', /nines.json: it is empty/],
  ['{\n  // Our shop\n  "services": []\n}', /nines.json:2: JSON has no comments/],
])('nines check refuses the file %j, and says why', async (text, message) => {
  await expect(runCheck('--config', scratchFile('nines.json', text))).rejects.toThrow(message);
});

test.skipIf(process.platform === 'win32')(
  'running out of file descriptors is unknown, not down',
  async () => {
    const { url } = await httpTarget(never);
    const monitors = Array.from({ length: 200 }, (_, index) => ({ key: `m${index}`, url, timeout: '1s' }));
    const wrapper = ['sh', '-c', 'ulimit -n 150 && exec "$@"', 'sh'];
    const { stdout } = await runNines(['check', '--config', configOf(monitors), '--json'], { wrapper });
    const starved = JSON.parse(stdout).monitors.filter(({ message }: { message: string }) =>
      message.includes('EMFILE'),
    );
    expect(new Set(starved.map(({ status }: { status: string }) => status))).toEqual(new Set(['unknown']));
  },
);
