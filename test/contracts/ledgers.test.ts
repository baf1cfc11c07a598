import { beforeAll, expect, test } from 'vitest';
import { configSchema } from '../../server/model/service/config.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { HOUR, MINUTE, seedService, serviceInput, upExcept } from '../ledger/support.js';
import { startApi, type TestApi } from '../support/api.js';
import { seedIntervals } from '../support/records.js';
import { contractOf, pathOf } from './support.js';

const SINCE = '2026-04-01T00:00Z';
const LATE_IN_MAY: [string, string] = ['2026-05-31T22:00Z', '2026-05-31T22:30Z'];
const ANY = { 'if-match': '*' };
const TWO_MONITORS = ['eu', 'us'].map((key) => ({ key, url: 'http://127.0.0.1:9/' }));

let api: TestApi;
beforeAll(async () => void (api = await startApi({ at: '2026-06-15T12:00:00Z' })));

async function watched(key: string, contracts: object[], settings = {}, outages = [LATE_IN_MAY]) {
  await seedService(api.context, key, upExcept(SINCE, ...outages), settings);
  for (const contract of contracts)
    expect((await api.editor.post(`${pathOf(key)}/contracts`, contract)).status).toBe(201);
  await closePeriods(api.context);
  return async (contract: string, rest = '2026-05') =>
    (await api.viewer.get(`${pathOf(key, contract)}/periods/${rest}`)).body;
}

test('one outage is judged in each contract’s own zone, and a correction revises those that it reaches', async () => {
  const read = await watched('zones', [
    contractOf('acme'),
    contractOf('tokyo', { timezone: 'Asia/Tokyo' }),
    contractOf('loose', { target: 99 }),
  ]);
  expect(await read('acme')).toMatchObject({ revision: 1, met: false, creditAmount: 400 });
  expect(await read('tokyo')).toMatchObject({ revision: 1, met: true, downSeconds: 0 });
  expect(await read('tokyo', 'current')).toMatchObject({ creditAmount: 400, chance: 0 });

  const outage = `${pathOf('zones')}/outages/${Date.parse(LATE_IN_MAY[0])}`;
  const cost = (await api.viewer.get(`${outage}/cost`)).body;
  expect(cost).toMatchObject({ count: 2, totals: [{ currency: 'GBP', amount: 800 }] });
  const correction = { kind: 'false-alarm', reason: 'The probe was at fault.' };
  const { contracts } = (await api.editor.post(`${outage}/reclassifications/preview`, correction)).body;
  expect(contracts).toMatchObject({ changed: 3, moves: [{ currency: 'GBP', amount: -800 }] });
  await api.editor.post(`${outage}/reclassifications`, correction);

  expect(await read('acme')).toMatchObject({ revision: 2, met: true, creditAmount: 0 });
  expect((await read('acme', '2026-05/statement.json?revision=1')).period.creditAmount).toBe(400);
  expect([(await read('tokyo')).revision, (await read('acme', '2026-04')).revision]).toEqual([1, 1]);
});

test('time outside a contract’s dates is excluded, its fee is prorated, and later dates revise it', async () => {
  const contract = contractOf(
    'acme',
    { timezone: 'Europe/London' },
    { from: '2026-05-11', until: '2026-05-20' },
  );
  const read = await watched('dates', [contract], {}, [
    ['2026-05-05T10:00Z', '2026-05-05T11:00Z'],
    ['2026-05-20T22:50Z', '2026-05-20T23:30Z'],
  ]);
  const may = await read('acme');
  expect(may).toMatchObject({
    partial: true,
    downSeconds: 10 * MINUTE,
    excludedSeconds: 21 * 24 * HOUR,
    met: false,
  });
  expect(may.creditAmount).toBeCloseTo((400 * 10) / 31);
  expect((await read('acme', '')).periods.map(({ id }) => id)).toEqual(['2026-05']);
  expect((await read('acme', '2026-06')).detail).toMatch(/outside the dates/);
  const statement = await read('acme', '2026-05/statement.json');
  expect([statement.outages.length, statement.exclusions.map(({ kind }) => kind)]).toEqual([
    1,
    ['outside-contract', 'outside-contract'],
  ]);

  await api.editor.put(pathOf('dates', 'acme'), { ...contract, until: undefined }, ANY);
  expect(await read('acme')).toMatchObject({ revision: 2, downSeconds: 40 * MINUTE });
  expect((await read('acme', '')).periods.map(({ id }) => id)).toEqual(['2026-06', '2026-05']);
});

test('a contract counts its own monitors, and added outages whatever those say', async () => {
  await seedService(api.context, 'sites', upExcept(SINCE), { monitors: TWO_MONITORS });
  await seedIntervals(api.context, 'sites', upExcept(SINCE, LATE_IN_MAY), 'us');
  const europe = contractOf('europe', {}, { monitors: ['eu'] });
  for (const contract of [europe, contractOf('world')])
    await api.editor.post(`${pathOf('sites')}/contracts`, contract);
  const down = async (key: string) =>
    (await api.viewer.get(`${pathOf('sites', key)}/periods/2026-05`)).body.downSeconds / MINUTE;
  expect([await down('europe'), await down('world')]).toEqual([0, 30]);

  // The closed month keeps the monitors that it had, also when it is revised.
  await api.editor.put(pathOf('sites', 'europe'), { ...europe, monitors: ['us'] }, ANY);
  await api.editor.post(`${pathOf('sites')}/outages`, {
    start: '2026-05-02T10:00',
    end: '2026-05-02T10:05',
    reason: 'Missed',
  });
  expect([await down('europe'), await down('world')]).toEqual([5, 35]);

  const refused = await api.editor.post(`${pathOf('sites')}/monitors/us/archive`);
  expect([refused.status, refused.body.detail]).toEqual([409, expect.stringContaining('"europe"')]);
  const unknown = await api.editor.post(
    `${pathOf('sites')}/contracts`,
    contractOf('asia', {}, { monitors: ['jp'] }),
  );
  expect(unknown.body.errors).toMatchObject([
    { field: 'monitors[0]', detail: expect.stringContaining('eu, us') },
  ]);
});

test('an outage that only a contract’s monitors make can be excused by its span', async () => {
  await seedService(api.context, 'spare', upExcept(SINCE, LATE_IN_MAY), {
    monitors: TWO_MONITORS,
    downWhen: 'all',
  });
  await seedIntervals(api.context, 'spare', upExcept(SINCE), 'us');
  for (const contract of [contractOf('europe', {}, { monitors: ['eu'] }), contractOf('world')])
    await api.editor.post(`${pathOf('spare')}/contracts`, contract);
  const owed = async (key: string) =>
    (await api.viewer.get(`${pathOf('spare', key)}/periods/2026-05`)).body.creditAmount;
  expect([await owed('europe'), await owed('world')]).toEqual([400, 0]);
  const correction = {
    kind: 'third-party',
    reason: 'The carrier.',
    start: LATE_IN_MAY[0],
    end: LATE_IN_MAY[1],
  };
  await api.editor.post(`${pathOf('spare')}/reclassifications`, correction);
  expect(await owed('europe')).toBe(0);
});

test('the service’s windows apply to a contract in the service’s zone, and no other term does', async () => {
  const sla = {
    target: 99,
    timezone: 'Europe/Berlin',
    minimumOutage: '1h',
    maintenance: [{ from: '2026-06-01T00:00', to: '2026-06-01T00:10' }],
  };
  const read = await watched('windows', [contractOf('acme')], { sla });
  expect(await read('acme')).toMatchObject({
    downSeconds: 20 * MINUTE,
    excludedSeconds: 10 * MINUTE,
    met: true,
  });

  const settings = serviceInput('windows', { sla: { ...sla, maintenance: [] } });
  await api.editor.put(`${pathOf('windows')}/settings`, settings, ANY);
  expect(await read('acme')).toMatchObject({ revision: 2, downSeconds: 30 * MINUTE, creditAmount: 400 });
  expect((await api.editor.get(`${pathOf('windows')}/settings`)).body).not.toHaveProperty('contracts');
});

test('new terms leave closed periods alone, unless they are applied from an earlier day with a reason', async () => {
  const read = await watched('terms', [contractOf('acme')]);
  const [path, looser] = [pathOf('terms', 'acme'), contractOf('acme', { target: 99.9 })];
  expect((await api.editor.put(path, looser, { 'if-match': '"7"' })).status).toBe(412);
  expect((await api.viewer.put(path, looser, ANY)).status).toBe(403);
  await api.editor.put(path, looser, ANY);
  expect([(await read('acme')).target, (await read('acme', 'current')).target]).toEqual([99.95, 99.9]);
  await api.editor.post(`${path}/terms`, { from: '2026-05-01', reason: 'As signed.' });
  expect(await read('acme')).toMatchObject({ revision: 2, target: 99.9, creditAmount: 0 });
  expect((await read('acme', '2026-05/statement.json')).changes).toMatchObject([{ reason: 'As signed.' }]);
});

test('a contract that leaves the config file is archived with its statements, and one from the dashboard stays', async () => {
  const apply = (contracts: object[]) =>
    applyConfig(
      api.context,
      configSchema.parse({ services: [{ ...serviceInput('filed'), contracts }] }),
      null,
    );
  const keys = async (query = '') =>
    (await api.viewer.get(`${pathOf('filed')}/contracts${query}`)).body.contracts.map(({ key }) => key);
  await apply([]);
  await seedIntervals(api.context, 'filed', upExcept(SINCE, LATE_IN_MAY));
  await apply([contractOf('acme')]);
  await api.editor.post(`${pathOf('filed')}/contracts`, contractOf('typed'));
  expect((await api.editor.post(`${pathOf('filed', 'acme')}/archive`)).status).toBe(409);

  await apply([]);
  expect([await keys(), await keys('?archived=true')]).toEqual([['typed'], ['acme']]);
  expect((await api.viewer.get(`${pathOf('filed', 'acme')}/periods/2026-05`)).body).toMatchObject({
    revision: 1,
    creditAmount: 400,
  });
  await apply([contractOf('acme')]);
  expect(await keys()).toEqual(['acme', 'typed']);
});

test('the config file cannot take the last monitor from a contract that was made in the dashboard', async () => {
  const apply = (monitors: object[], contracts: object[] = []) =>
    applyConfig(
      api.context,
      configSchema.parse({ services: [{ ...serviceInput('filed'), monitors, contracts }] }),
      null,
    );
  await apply(TWO_MONITORS);
  await api.editor.post(`${pathOf('filed')}/contracts`, contractOf('europe', {}, { monitors: ['eu'] }));
  await expect(apply(TWO_MONITORS.slice(1))).rejects.toThrow(/"europe".*Keep the monitor "eu"/);
  expect((await api.editor.get(`${pathOf('filed')}/settings`)).body.monitors).toHaveLength(2);
  await apply(TWO_MONITORS.slice(1), [contractOf('europe')]);
});

test('a new contract’s forecast knows how often the service failed before its first day', async () => {
  const weekly = ['04-07', '04-14', '04-21', '04-28', '05-05', '05-12', '05-19', '05-26'].map(
    (day): [string, string] => [`2026-${day}T10:00Z`, `2026-${day}T11:00Z`],
  );
  const from = '2026-06-01';
  const contracts = [
    contractOf('whole'),
    contractOf('new', {}, { from }),
    contractOf('lenient', { minimumOutage: '2h' }, { from }),
  ];
  const read = await watched('weekly', contracts, {}, weekly);
  const chance = async (key: string) => (await read(key, 'current')).chance;
  expect(await chance('whole')).toBeLessThan(40);
  expect(await chance('new')).toBeCloseTo(await chance('whole'));
  expect(await chance('lenient')).toBeGreaterThan(70);
});

test('the allowance left to a contract counts the service’s windows from the contract’s first day', async () => {
  const maintenance = ['05-10', '06-10', '07-10'].map((day) => ({
    from: `2026-${day}T00:00`,
    to: `2026-${day}T02:00`,
  }));
  const { sla, key } = contractOf('acme', { maintenanceAllowance: { duration: '10h', per: 'year' } });
  await watched('allowed', [{ key, sla }], { sla: { target: 99, maintenance } });
  const left = async (contract: object) =>
    (await api.editor.post(`${pathOf('allowed')}/allowances/preview`, { sla, contract })).body.allowances;
  expect(await left({ key })).toMatchObject([
    { usedSeconds: 4 * HOUR, plannedSeconds: 2 * HOUR, leftSeconds: 4 * HOUR },
  ]);
  expect(await left({ from: '2026-06-01' })).toMatchObject([
    { usedSeconds: 2 * HOUR, leftSeconds: 6 * HOUR },
  ]);
});

test('a contract in the config file is refused at the field that is wrong', () => {
  const problems = (contract: object) =>
    configSchema
      .safeParse({ services: [{ ...serviceInput('shop'), contracts: [contractOf('a'), contract] }] })
      .error!.issues.map(({ path }) => path.slice(2).join('.'));
  expect(problems(contractOf('a'))).toEqual(['contracts.1.key']);
  expect(problems(contractOf('b', {}, { from: '2026-02-01', until: '2026-01-31' }))).toEqual([
    'contracts.1.until',
  ]);
  expect(problems(contractOf('b', {}, { monitors: ['eu'] }))).toEqual(['contracts.1.monitors.0']);
});
