import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runNines } from '../support/cli.js';

const example = (name: string) => join(import.meta.dirname, '../../examples', name);
const promise = (to: string, ...flags: string[]) =>
  runNines(['promise', '--history', example('outages.csv'), '--from', '2025-04-01', '--to', to, ...flags]);

test('nines promise answers as of the end of --to, and has a chance only with a target', async () => {
  const [april, june] = await Promise.all([
    promise('2025-04-30', '--json'),
    promise('2025-06-30', '--sla', example('sla.yaml')),
  ]);
  // The example has one outage in April's 30 days.
  expect(JSON.parse(april.stdout)).toMatchObject({
    chance: null,
    outages: 1,
    observedMinutes: 43_200,
    thinEvidence: true,
  });
  expect(june.stdout).toMatch(
    /^You can promise [\d.]+% a month\..* The chance of meeting 99.9%.*\nThe evidence is thin/,
  );
  expect(june.stdout).toContain('Expected credits');
});

test('nines promise refuses days in the wrong order, and warns of days that are still to come', async () => {
  const [backwards, ahead] = await Promise.all([promise('2025-03-01'), promise('2199-01-01')]);
  expect(backwards).toMatchObject({ code: 2, stderr: expect.stringContaining('Swap them') });
  expect(ahead.stderr).toContain('still to come');
});
