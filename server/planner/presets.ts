// Plans to start from. No number here is measured: each is an assumption until a team puts in its own.
import type { Part, Plan } from '../model/plan/plan.js';
import { withZones } from './zones.js';

export interface Preset {
  key: string;
  description: string;
  plan: Plan;
}

const loadBalancer: Part = { name: 'Load balancer', availability: 99.995, mttr: '10m' };
const badRelease: Part = { name: 'Bad release', mtbf: '180d', mttr: '15m' };

export const WEB: Part = {
  name: 'Web',
  role: 'web',
  replicas: 1,
  mtbf: '90d',
  mttr: '1h',
  failover: '20s',
  costPerMonth: 70,
  maintenance: [
    { name: 'OS patches', perMonth: 1, duration: '10m', rolling: true },
    { name: 'Releases', perMonth: 4, duration: '3m', rolling: true },
  ],
};

export const DATABASE: Part = {
  name: 'Database',
  role: 'database',
  replicas: 1,
  mtbf: '180d',
  mttr: '4h',
  failover: '90s',
  failoverSuccess: 95,
  manualFailover: '30m',
  costPerMonth: 260,
  maintenance: [{ name: 'Patches', perMonth: 1, duration: '15m', rolling: true, switchover: '30s' }],
};

const managedDatabase: Part = {
  ...DATABASE,
  name: 'Managed database',
  replicas: 2,
  mttr: '1h',
  failoverSuccess: 99,
  costPerMonth: 340,
  note: 'Vendors document a failover of 60–120 s for RDS Multi-AZ, under 35 s for its cluster form, and about 60 s for Cloud SQL.',
};

const region: Part = {
  name: 'Region',
  replicas: 2,
  failover: '2m',
  failoverSuccess: 90,
  manualFailover: '30m',
  parts: [
    loadBalancer,
    { ...WEB, replicas: 2 },
    { ...managedDatabase, maintenance: [] },
    { name: 'Regional outage', mtbf: '2y', mttr: '4h' },
  ],
};

const quorumDatabase: Part = {
  ...DATABASE,
  name: 'Database cluster',
  replicas: 3,
  needed: 2,
  failover: '30s',
  failoverSuccess: 99,
  note: 'Two of three members make a quorum. With Patroni, a failover waits for a 30 s lease to end.',
};

const planOf = (name: string, target: number, parts: Part[]): Plan => ({
  name,
  target,
  currency: 'USD',
  parts,
});

export const PRESETS: Preset[] = [
  {
    key: 'web-and-database',
    description: 'Web servers and a database behind a load balancer, all in one zone',
    plan: withZones(
      planOf('Web and database in one zone', 99.9, [loadBalancer, WEB, DATABASE, badRelease]),
      1,
    ),
  },
  {
    key: 'one-server',
    description: 'Everything on one machine',
    plan: planOf('One server', 99.5, [{ ...WEB, name: 'Server', mttr: '2h' }, badRelease]),
  },
  {
    key: 'two-zones',
    description: 'A web server in each zone, and a managed database with a standby',
    plan: withZones(
      planOf('Across two zones', 99.95, [loadBalancer, { ...WEB, replicas: 2 }, managedDatabase, badRelease]),
      2,
    ),
  },
  {
    key: 'three-zones',
    description: 'A web server and a member of a database cluster in each zone',
    plan: withZones(
      planOf('Across three zones, with a quorum', 99.95, [
        loadBalancer,
        { ...WEB, replicas: 3 },
        quorumDatabase,
        badRelease,
      ]),
      3,
    ),
  },
  {
    key: 'two-regions',
    description: 'The whole stack twice, with DNS to switch between them',
    plan: planOf('Two regions', 99.95, [
      { name: 'DNS', availability: 99.999, mttr: '30m' },
      region,
      badRelease,
    ]),
  },
];

/** Where the planner opens. */
export const USUAL_PRESET = PRESETS[0]!;
