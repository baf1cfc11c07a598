import { expect, test } from 'vitest';
import type { Assertion } from '../../server/model/monitor/assertion.js';
import { judgeOnThread } from '../../server/probe/content/threads.js';

const xmlTask = (assertion: Assertion) => ({
  bytes: Buffer.from(`<a>${'<n/>'.repeat(2000)}</a>`),
  contentType: 'text/xml',
  headers: {},
  assertions: [assertion],
  secrets: [],
});
const endless = xmlTask({ xpath: '//n[//n[//n[//n]]]', exists: true });
const quick = xmlTask({ xpath: 'count(//n)', equals: 2000 });

test('judging that does not end is stopped, and counts as Nines’s own trouble', async () => {
  expect((await judgeOnThread(endless, 300)).failure).toMatchObject({ reason: 'local' });
  expect(await judgeOnThread(quick, 30_000)).toEqual({ findings: [] });
});

test('judging that does not end holds up no other answer', async () => {
  const first = await Promise.race([judgeOnThread(endless, 20_000), judgeOnThread(quick, 30_000)]);
  expect(first).toEqual({ findings: [] });
});
