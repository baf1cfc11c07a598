// Plans that between them use every rule of the model, for comparison with the reference simulation.
import type { Part, Plan } from '../../server/model/plan/plan.js';
import { box } from './plans.js';

const plan = (name: string, parts: Part[], more: Partial<Plan> = {}): Plan => ({
  name,
  target: 99.9,
  parts,
  ...more,
});
const shaky = { failover: '2m', failoverSuccess: 85, manualFailover: '40m' };

export const VARIED_PLANS: Plan[] = [
  plan('fixed and heavy-tailed repairs in series', [
    box('A', '20d', '30m', { repairSpread: 0 }),
    box('B', '45d', '2h', { repairSpread: 3 }),
    box('C', '15d', '20m', { repairSpread: 0.4 }),
  ]),
  plan('two of three with a failover that can fail', [
    box('A', '30d', '3h', { replicas: 3, needed: 2, ...shaky }),
  ]),
  plan('unequal copies', [{ name: 'Pair', ...shaky, anyOf: [box('A', '10d', '1h'), box('B', '90d', '8h')] }]),
  plan('two of four unequal copies', [
    {
      name: 'Pool',
      needed: 2,
      ...shaky,
      anyOf: [
        box('A', '8d', '6h'),
        box('B', '40d', '1d'),
        box('C', '20d', '2h', { repairSpread: 0 }),
        box('D', '90d', '3h'),
      ],
    },
  ]),
  plan('maintenance inside copies', [
    {
      name: 'Region',
      replicas: 2,
      ...shaky,
      parts: [
        box('A', '40d', '2h', { maintenance: [{ perMonth: 2.5, duration: '1h' }] }),
        box('B', '60d', '1h'),
      ],
    },
  ]),
  plan('pools inside copies', [
    {
      name: 'Region',
      replicas: 2,
      ...shaky,
      parts: [
        box('A', '20d', '4h', {
          replicas: 2,
          failover: '30s',
          maintenance: [{ perMonth: 2, duration: '1h', rolling: true }],
        }),
        box('B', '50d', '3h'),
      ],
    },
  ]),
  plan('a fragile pool patched in turn, with a switchover', [
    box('A', '12d', '8h', {
      replicas: 5,
      needed: 4,
      failover: '1m',
      maintenance: [{ perMonth: 1.5, duration: '1h', rolling: true, switchover: '2m' }],
    }),
    box('B', '60d', '30m'),
  ]),
  plan(
    'long maintenance that is excluded',
    [box('A', '15d', '3h', { maintenance: [{ perMonth: 4, duration: '10h' }] })],
    { excludeMaintenance: true },
  ),
  plan('every replica needed, and repairs of one length', [
    box('A', '20d', '30m', { replicas: 3, needed: 3, repairSpread: 0 }),
  ]),
  plan('a fragile pool with free failover, inside copies', [
    {
      name: 'Region',
      replicas: 2,
      failover: '20m',
      parts: [box('A', '10d', '5h', { replicas: 3, needed: 2 })],
    },
  ]),
  plan('unequal copies inside copies', [
    {
      name: 'Region',
      replicas: 2,
      failover: '10m',
      parts: [{ name: 'Pair', failover: '1m', anyOf: [box('A', '10d', '1h'), box('B', '60d', '1h')] }],
    },
  ]),
  plan('a fragile pair whose switchover and risk come in the same months', [
    box('A', '20d', '8h', {
      replicas: 2,
      maintenance: [{ perMonth: 0.5, duration: '2d', rolling: true, switchover: '30m' }],
    }),
  ]),
  plan('causes that overlap', [box('A', '10d', '1d'), box('B', '5d', '10h', { repairSpread: 0 })]),
  plan('failovers that overlap', [box('A', '3d', '2h', { replicas: 3, failover: '4h' })]),
];
