import { expect, test } from 'vitest';
import { watchContracts } from '../../server/operations/alerts/watch-contracts.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { openWorld, type World } from '../notify/world.js';
import { contractOf, pathOf } from './support.js';

const contracts = [
  contractOf(
    'acme',
    { fee: { amount: 8000, currency: 'GBP' } },
    { name: 'Acme', contacts: ['ops@acme.example'] },
  ),
  contractOf('globex', {}, { name: 'Globex', contacts: ['it@globex.example'] }),
  contractOf('loose', { target: 99 }, { name: 'Loose' }),
];

async function turn(world: World, duration = '1s') {
  await world.wait(duration);
  await closePeriods(world.context);
  await watchContracts(world.context);
  await world.wait('10s');
}

/** Half an hour, which is over 1% of the two days that June has on record. */
async function addOutage(world: World) {
  await world.wait('1d');
  await world.check('up');
  await world.editor.post(`${pathOf('shop')}/outages`, {
    start: '2026-06-29T12:00',
    end: '2026-06-29T12:30',
    reason: 'Missed',
  });
}

const open = (service: object) =>
  openWorld({ at: '2026-06-29T00:00:00Z', service: { sla: { target: 90 }, ...service } });

test('contracts that miss share one mail, told once and not while the service is muted', async () => {
  const world = await open({ contracts });
  await addOutage(world);
  await world.editor.put(`${pathOf('shop')}/mute`, { duration: '1h' });
  await turn(world);
  expect(world.mailbox.mails).toEqual([]);
  await turn(world, '1h');
  await turn(world);
  // Two days of a month of 30 are on record, so credits of £800, £400 and £400 are prorated to a fifteenth.
  expect(world.mailbox.with('budget').map(({ subject }) => subject)).toEqual([
    expect.stringMatching(/^Shop API: Acme and 2 more have missed; £106\.67 is owed so far$/),
  ]);
});

test('a period’s report is one mail with a table, and a contact gets a statement only when an editor sends it', async () => {
  const world = await open({ contracts, parties: { supplier: 'Tea Shop' } });
  await addOutage(world);
  const sendings = `${pathOf('shop', 'acme')}/periods/2026-06/sendings`;
  expect((await world.editor.post(sendings)).body.detail).toMatch(/not frozen/);
  await world.wait('1d');
  await world.check('up');
  await turn(world);
  const [report, ...others] = world.mailbox.with('report');
  expect([others, report.attachments.length]).toEqual([[], 1]);
  expect(report.text).toMatch(/Acme.*Missed in June 2026.*£53\.33.*Globex.*Loose/s);
  expect(new Set(world.mailbox.mails.flatMap(({ deliveredTo }) => deliveredTo))).toEqual(
    new Set(['team@example.com']),
  );

  expect((await world.viewer.post(sendings)).status).toBe(403);
  expect((await world.editor.post(`${sendings}?revision=2`)).status).toBe(409);
  expect((await world.editor.post(sendings)).status).toBe(201);
  await world.wait('1s');
  const [sent] = world.mailbox.with('statement');
  expect(sent).toMatchObject({
    deliveredTo: ['ops@acme.example'],
    attachments: [{ filename: 'shop-acme-2026-06-statement.pdf' }],
  });
  expect(`${sent.text}${sent.html}`).not.toMatch(/Globex|Loose|127\.0\.0\.1/);
  expect((await world.viewer.get(sendings)).body.sendings).toMatchObject([{ revision: 1, author: 'Editor' }]);
});

test('a supplier’s missed month is told of once, a week before the claim is due', async () => {
  const { sla } = contractOf('own', { claimWithin: '30d' });
  const world = await open({ supplier: true, sla, parties: { supplier: 'Cloud Inc' } });
  await addOutage(world);
  world.clock.set('2026-07-23T23:00:00Z');
  await turn(world);
  expect(world.mailbox.with('claim')).toEqual([]);
  await turn(world, '1h');
  await turn(world, '1d');
  expect(world.mailbox.with('claim')).toMatchObject([
    {
      subject: expect.stringMatching(
        /June 2026, claim a credit of 10% .* from Cloud Inc by 31 Jul 2026, 00:00/,
      ),
      attachments: [{}],
    },
  ]);
});
