import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RightOfWay } from '../../server/runtime/right-of-way.js';

test('other work waits only while checks are late, and goes on even if they stay late', async () => {
  const way = new RightOfWay();
  const first = (waiting: Promise<void>) => Promise.race([waiting.then(() => 'work'), nextTurn('checks')]);
  expect(await first(way.giveWay())).toBe('work');
  way.noteLateChecks();
  const stayingLate = setInterval(() => way.noteLateChecks(), 10);
  const waiting = way.giveWay();
  expect(await first(waiting)).toBe('checks');
  await waiting;
  clearInterval(stayingLate);
});
