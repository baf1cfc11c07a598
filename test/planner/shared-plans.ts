// Plans with shared causes, partial outages and an SLA's terms, for comparison with the reference simulation.
import type { Part, Plan } from '../../server/model/plan/plan.js';
import { box } from './plans.js';

const [A, B, C] = ['Zone A', 'Zone B', 'Zone C'] as const;
const zones = (mtbf: string, mttr: string, more = {}) =>
  [A, B, C].map((name) => ({ name, mtbf, mttr, ...more }));
const plan = (name: string, parts: Part[], more: Partial<Plan> = {}): Plan => ({
  name,
  target: 99.9,
  shared: zones('1y', '4h'),
  parts,
  ...more,
});
const shaky = { failover: '2m', failoverSuccess: 85, manualFailover: '40m' };
const rolling = (perMonth: number, duration: string, switchover = '0s') => ({
  maintenance: [{ perMonth, duration, rolling: true, switchover }],
});
const tiers = [
  box('Web', '90d', '1h', { replicas: 3, across: [A, B, C], failover: '20s' }),
  box('Database', '180d', '4h', { replicas: 2, across: [A, B], ...shaky }),
];

export const SHARED_PLANS: Plan[] = [
  plan('two tiers that fail over together', tiers),
  plan(
    'failovers that only zones cause',
    ['1m', '90s', '2m'].map((failover) =>
      box(failover, '20y', '1h', { replicas: 3, across: [A, B], failover }),
    ),
    { shared: zones('1y', '20m') },
  ),
  plan('a pair in one zone', [box('A', '60d', '2h', { replicas: 2, across: [A], ...shaky })]),
  plan('a quorum in two zones', [
    box('A', '60d', '2h', { replicas: 3, needed: 2, across: [A, B], ...shaky }),
  ]),
  plan('a quorum in three zones, patched in turn', [
    box('A', '180d', '4h', {
      replicas: 3,
      needed: 2,
      across: [A, B, C],
      ...shaky,
      ...rolling(1, '15m', '30s'),
    }),
  ]),
  plan(
    'fragile zones, whose outages are shorter than a failover',
    [
      box('A', '20d', '6h', { replicas: 5, needed: 3, across: [A, B], failover: '30m' }),
      box('B', '30d', '1h', { replicas: 2, across: [B, C], ...shaky, ...rolling(2, '1h') }),
    ],
    { shared: zones('15d', '20m', { repairSpread: 0 }) },
  ),
  plan(
    'unequal copies in zones',
    [
      {
        name: 'Pair',
        ...shaky,
        anyOf: [box('A', '10d', '1h', { across: [A] }), box('B', '90d', '8h', { across: [B] })],
      },
      tiers[0]!,
    ],
    { shared: zones('30d', '5h') },
  ),
  plan(
    'copies whose inner pools use the same zones',
    [
      {
        name: 'Stack',
        replicas: 2,
        across: [C, A],
        failover: '5m',
        parts: [box('A', '60d', '2h', { replicas: 2, across: [A, B], ...shaky })],
      },
    ],
    { shared: zones('60d', '2h') },
  ),
  plan('parts that only some users need', [
    box('A', '60d', '1h'),
    box('B', '40d', '2h', { affects: 10, maintenance: [{ perMonth: 1.5, duration: '30m' }] }),
    box('C', '30d', '1h', { affects: 40, replicas: 2, ...shaky }),
  ]),
  plan(
    'partial parts in zones, with a minimum and excluded maintenance',
    [
      ...tiers,
      box('Search', '5d', '5h', {
        affects: 30,
        across: [A],
        maintenance: [{ perMonth: 2, duration: '10h' }],
      }),
    ],
    { shared: zones('60d', '2h'), minimumOutage: '5m', excludeMaintenance: true },
  ),
  plan('a minimum that excuses failovers, by the quarter', [...tiers, box('Release', '60d', '15m')], {
    minimumOutage: '5m',
    period: 'quarter',
  }),
  plan('a minimum that a failover just reaches', tiers, { minimumOutage: '2m' }),
  plan(
    'turns that reach the minimum only together',
    [box('A', '10d', '8h', { replicas: 3, needed: 2, failover: '1m', ...rolling(8, '20m', '1m') })],
    { minimumOutage: '30m' },
  ),
  plan(
    'weeks with maintenance',
    [box('A', '20d', '1h', { maintenance: [{ perMonth: 2.5, duration: '5m' }] })],
    { period: 'week' },
  ),
  plan(
    'years with maintenance',
    [box('A', '90d', '1h', { maintenance: [{ perMonth: 0.5, duration: '20m' }] })],
    { period: 'year' },
  ),
];
