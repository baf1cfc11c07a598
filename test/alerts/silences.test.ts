import { describe, expect, test } from 'vitest';
import { retryAt } from '../../server/alerts/retry.js';
import { DAY_MS } from '../../server/model/base/time.js';
import { at, nameOf, recurring, replay, span, timed } from './replay.js';

const until = '3d1h';

describe('maintenance', () => {
  const maintenance = [{ from: '2026-06-03T00:00', to: '2026-06-03T02:00' }];

  test('raises nothing', () => {
    expect(replay({ sla: { maintenance }, down: [span('2d10m', '100m')], until })).toEqual([]);
  });

  test('that an outage outlasts raises down when it ends', () => {
    const alerts = replay({ sla: { maintenance }, down: [span('2d10m', '1h50m30s')], until });
    expect(timed(alerts)).toEqual(['down 2d2h', 'up 2d2h30s']);
    expect(alerts[0].outageStart).toBe(at('2d10m'));
  });

  test('does not hide the end of an outage that was told before it', () => {
    const alerts = replay({ sla: { maintenance }, down: [span('1d23h59m30s', '90m')], until });
    expect(timed(alerts)).toEqual(['down 1d23h59m30s', 'up 2d1h29m30s']);
  });

  test('that counts keeps its budget mark until it ends', () => {
    const alerts = replay({
      sla: { maintenance, maintenanceCounts: true },
      down: [span('2d', '40m')],
      until,
    });
    expect(timed(alerts, 'down', 'up', 'budget')).toEqual(['budget 80 2d2h']);
  });
});

test('outside the covered hours, down and up go out and nothing burns', () => {
  const hours = { days: ['mon' as const, 'tue' as const], from: '09:00', to: '17:00' };
  expect(timed(replay({ sla: { hours }, down: [span('1d20h', '50m')], until }))).toEqual([
    'down 1d20h',
    'up 1d20h50m',
  ]);
});

describe('a gap', () => {
  test('within an outage repeats nothing, and its hours make one reminder', () => {
    const alerts = replay({ down: [span('1d', '5h10m')], off: [span('1d2m', '5h')], until });
    expect(alerts.map(nameOf)).toEqual(['down', 'burn fast', 'reminder', 'up']);
  });

  test('in which an outage ended dates that end at the last sight of it', () => {
    const alerts = replay({ down: [span('1d', '1h')], off: [span('1d30s', '2h')], until });
    expect(alerts).toMatchObject([{ event: 'down' }, { event: 'up', outageEnd: at('1d30s') }]);
  });

  test('does not arm a rule again while a leak goes on', () => {
    const alerts = replay({ down: recurring('1h', 60, '1h', '10s'), off: [span('1d12h30m', '7h')], until });
    expect(timed(alerts, 'burn')).toHaveLength(1);
  });

  test('after which a healthy monitor reports before the broken one does not end the outage', () => {
    const story = { down: [span('1d', '30m')], unheard: [span('1d20m', '8s')], off: [span('1d10m', '10m')] };
    expect(timed(replay({ ...story, others: [{}], until }), 'down', 'up')).toEqual(['down 1d', 'up 1d30m']);
  });

  test('after which a broken monitor reports first is no outage of a service that needs only one', () => {
    const others = [{ unheard: [span('1d20m', '8s')] }];
    const alerts = replay({
      downWhen: 'all',
      down: [span('1d', '1h')],
      off: [span('1d10m', '10m')],
      others,
      until,
    });
    expect(alerts).toEqual([]);
  });
});

test('a service that needs only one monitor is down when the last of them is', () => {
  const alerts = replay({
    downWhen: 'all',
    down: [span('1d', '1h')],
    others: [{ down: [span('1d10m', '20s')] }],
    until,
  });
  expect(timed(alerts)).toEqual(['down 1d10m', 'up 1d10m20s']);
});

describe('unknown', () => {
  test('is raised once, after 15 minutes, and again for a later spell', () => {
    const alerts = replay({ blocked: [span('1d', '3h'), span('2d', '14m'), span('3d', '16m')], until });
    expect(timed(alerts)).toEqual(['unknown 1d15m', 'unknown 3d15m']);
  });

  test('does not count the time in which Nines was not running', () => {
    expect(replay({ blocked: [span('1d', '5h20m')], off: [span('1d10m', '5h')], until })).toEqual([]);
  });

  test('is not raised for a paused service', () => {
    expect(replay({ unheard: [span('1d', '1d')], active: false, until })).toEqual([]);
  });
});

test('acknowledging stops the reminders of that outage, and not of the next', () => {
  const alerts = replay({ down: [span('1d', '4h'), span('2d', '90m')], acknowledgedAt: at('1d1h5m'), until });
  expect(timed(alerts, 'reminder')).toEqual(['reminder 1d1h', 'reminder 2d1h']);
});

describe('a mute', () => {
  test('hides an outage within it, and tells afterwards what it cost', () => {
    expect(timed(replay({ mute: span('1d', '1d'), down: [span('1d1h', '30m')], until }))).toEqual([
      'budget 50 2d',
    ]);
  });

  test('that an outage outlasts raises down when it ends', () => {
    const alerts = replay({ mute: span('1d', '1h'), down: [span('1d59m50s', '30s')], until });
    expect(timed(alerts)).toEqual(['down 1d1h', 'up 1d1h20s']);
  });
});

describe('a certificate', () => {
  const expiring = (offset: string, monitor = 'shop') => ({ monitor, expiresAt: at(offset) });

  test('is told of 14, 7 and 1 days ahead, once for all the monitors that see it', () => {
    const alerts = replay({ certificates: () => [expiring('20d'), expiring('20d', 'cart')] });
    expect(timed(alerts)).toEqual(['certificate 6d', 'certificate 13d', 'certificate 19d']);
    expect(alerts[0]).toMatchObject({ monitors: ['shop', 'cart'] });
  });

  test('first seen 3 days ahead gives one notice, and its renewal none', () => {
    const alerts = replay({ certificates: (now) => [expiring(now < at('1d') ? '3d' : '90d')], until });
    expect(timed(alerts)).toEqual(['certificate 0s']);
  });

  test('that takes turns with a renewed one is told of once', () => {
    const isOld = (now: number) => Math.floor(now / DAY_MS) % 2 === 0;
    expect(replay({ certificates: (now) => [expiring(isOld(now) ? '13d' : '90d')], until })).toHaveLength(1);
  });
});

test('retries begin within 10 seconds, slow to under 5 minutes apart, and go on for days', () => {
  const pausesMs = [];
  let now = 0;
  for (
    let next;
    (next = retryAt({ attempts: pausesMs.length + 1, createdAt: 0 }, now)) !== null;
    now = next
  ) {
    pausesMs.push(next - now);
  }
  expect(pausesMs[0]).toBeLessThan(10_000);
  expect(pausesMs).toEqual(pausesMs.toSorted((a, b) => a - b));
  expect(pausesMs.at(-1)).toBeGreaterThan(pausesMs[0]);
  expect(pausesMs.at(-1)).toBeLessThan(300_000);
  expect(now).toBeGreaterThan(3 * DAY_MS);
});
