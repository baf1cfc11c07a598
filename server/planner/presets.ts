// Plans to start from. No number here is measured: each is an assumption until a team puts in its own.
import type { Part, Plan } from '../model/plan/plan.js';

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

export const PRESETS: Preset[] = [
  {
    key: 'web-and-database',
    description: 'Web servers and a database behind a load balancer',
    plan: {
      name: 'Web and database',
      target: 99.9,
      currency: 'USD',
      parts: [
        loadBalancer,
        WEB,
        { ...DATABASE, note: 'With Patroni, a failover waits for a 30 s lease to end.' },
        badRelease,
      ],
    },
  },
  {
    key: 'two-zones',
    description: 'A managed database with a standby in a second zone',
    plan: {
      name: 'Managed database in two zones',
      target: 99.95,
      currency: 'USD',
      parts: [loadBalancer, { ...WEB, replicas: 2 }, managedDatabase, badRelease],
    },
  },
  {
    key: 'two-regions',
    description: 'The whole stack twice, with DNS to switch between them',
    plan: {
      name: 'Two regions',
      target: 99.95,
      currency: 'USD',
      parts: [{ name: 'DNS', availability: 99.999, mttr: '30m' }, region, badRelease],
    },
  },
  {
    key: 'one-server',
    description: 'Everything on one machine',
    plan: {
      name: 'One server',
      target: 99.5,
      currency: 'USD',
      parts: [{ ...WEB, name: 'Server', mttr: '2h' }, badRelease],
    },
  },
];
