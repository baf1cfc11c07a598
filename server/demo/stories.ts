// The demo's services, and the made-up year of each.
import type { ReclassificationInput } from '../model/api/outage.js';
import { HOME } from '../model/location/placement.js';
import type { MonitorInput } from '../model/monitor/monitor.js';
import type { ServiceWithContractsInput } from '../model/service/contract.js';
import { CUSTOMERS, SUPPLIER } from './contracts.js';
import { DEMO_LOCATIONS } from './agents.js';

export type Cause = 'unavailable' | 'timeout' | 'wrong-type';

/**
 * `place` is how far into its month it begins, from 0 to 1; in the open month, into the part that has passed.
 * `minutes` is for a month of 30 days, and grows and shrinks with the month as the budget does.
 */
export type StoryOutage = [
  monthsAgo: number,
  place: number,
  minutes: number,
  cause: Cause,
  afterwards?: Afterwards,
];
export type Afterwards = { note: string } | ReclassificationInput;

export interface Story {
  service: ServiceWithContractsInput;
  usualMs: number;
  /** They strike the first monitor. Oldest first. */
  outages: StoryOutage[];
}

type MonitorAt = (key: string, name: string, path: string, more: Partial<MonitorInput>) => MonitorInput;

const COMMON = { notify: ['team@example.com'], public: true };
const CREDITS = [
  { below: 99.9, percent: 10 },
  { below: 99, percent: 25 },
];

/** Short timeouts of uneven lengths, spread over a month, that add up to `minutes`. */
function leak(monthsAgo: number, count: number, minutes: number): StoryOutage[] {
  const weights = Array.from({ length: count }, (_, index) => 2 + Math.sin(index * 2.4));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight, index) => [
    monthsAgo,
    (index + weight / 4) / (count + 1),
    (minutes * weight) / total,
    'timeout',
  ]);
}

const onTrack = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    key: 'shop',
    name: 'Shop API (demo)',
    tags: ['customers', 'europe'],
    sla: {
      target: 99.9,
      timezone: 'Europe/Berlin',
      credits: CREDITS,
      fee: { amount: 12_000, currency: 'EUR' },
    },
    parties: { supplier: 'Tea Shop (demo)' },
    contracts: CUSTOMERS,
    monitors: [
      monitor('products', 'Product list', '/shop/products', {
        interval: '2s',
        as: ['json', 'xml', 'csv'],
        locations: [HOME, ...DEMO_LOCATIONS.map(({ key }) => key)],
      }),
      monitor('home', 'Home page', '/shop', { as: ['html'], languages: ['en', 'de'] }),
    ],
  },
  usualMs: 24,
  outages: [
    [12, 0.4, 9, 'unavailable'],
    [11, 0.7, 14, 'timeout'],
    [10, 0.2, 4, 'wrong-type'],
    [9, 0.55, 22, 'unavailable'],
    [8, 0.3, 71, 'timeout', { note: 'The only database failed, and was restored by hand.' }],
    [7, 0.8, 6, 'unavailable'],
    [6, 0.15, 3, 'wrong-type'],
    [6, 0.6, 11, 'unavailable'],
    [4, 0.45, 18, 'timeout'],
    [3, 0.25, 5, 'unavailable'],
    [2, 0.65, 8, 'unavailable'],
    [
      1,
      0.5,
      13,
      'timeout',
      { kind: 'partial', affected: 25, reason: 'One server in four timed out (synthetic).' },
    ],
    [0, 0.25, 4.5, 'unavailable'],
    [
      0,
      0.7,
      7.2,
      'wrong-type',
      { note: 'A release broke the XML feed while JSON kept working. Rolled back.' },
    ],
  ],
});

const burning = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    key: 'checkout',
    name: 'Checkout (demo)',
    tags: ['customers', 'payments'],
    sla: {
      target: 99.95,
      timezone: 'America/New_York',
      credits: [{ below: 99.95, percent: 10 }],
      fee: { amount: 20_000, currency: 'USD' },
    },
    monitors: [
      monitor('api', 'Orders', '/checkout/api', { as: ['json'] }),
      monitor('health', 'Health report', '/checkout/health', { as: ['health'] }),
    ],
  },
  usualMs: 30,
  outages: [
    [11, 0.3, 3, 'timeout'],
    [9, 0.6, 6, 'unavailable'],
    [7, 0.2, 4, 'timeout'],
    [5, 0.7, 9, 'unavailable'],
    [3, 0.2, 4, 'timeout'],
    [3, 0.8, 5, 'timeout'],
    ...leak(2, 9, 11),
    ...leak(1, 14, 17),
    ...leak(0, 13, 17),
    [0, 0.96, 4.1, 'timeout', { note: 'The pool of database connections runs dry at the daily peak.' }],
  ],
});

const missedLastMonth = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    key: 'search',
    name: 'Search (demo)',
    tags: ['customers'],
    sla: {
      target: 99.9,
      timezone: 'Europe/London',
      credits: CREDITS,
      fee: { amount: 8000, currency: 'GBP' },
    },
    monitors: [monitor('query', 'Queries', '/search/api', { as: ['json', 'xml'] })],
  },
  usualMs: 26,
  outages: [
    [12, 0.6, 12, 'timeout'],
    [10, 0.5, 19, 'unavailable'],
    [8, 0.8, 7, 'wrong-type'],
    [5, 0.35, 26, 'timeout'],
    [3, 0.7, 9, 'unavailable'],
    [
      1,
      0.3,
      31,
      'timeout',
      {
        kind: 'third-party',
        reason: "The hosting provider's network was down, which the contract excludes.",
      },
    ],
    [1, 0.62, 94, 'unavailable', { note: 'Rebuilding the index filled the disk.' }],
    [1, 0.7, 12, 'unavailable'],
    [0, 0.5, 2.3, 'timeout'],
  ],
});

const officeHours = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    key: 'back-office',
    name: 'Back office (demo)',
    tags: ['internal', 'europe'],
    public: false,
    sla: {
      target: 99.5,
      timezone: 'Europe/Berlin',
      hours: { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '18:00' },
      maintenance: [{ cron: '0 17 * * 5', duration: '1h' }],
    },
    monitors: [monitor('sign-in', 'Sign-in page', '/office', { as: ['html'] })],
  },
  usualMs: 18,
  outages: [
    [11, 0.45, 35, 'unavailable'],
    [9, 0.25, 20, 'timeout'],
    [7, 0.5, 48, 'unavailable'],
    [6, 0.75, 15, 'timeout'],
    [4, 0.35, 25, 'unavailable'],
    [2, 0.55, 40, 'timeout'],
    [1, 0.15, 18, 'unavailable'],
    [0, 0.42, 11, 'unavailable'],
  ],
});

const fourNines = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    key: 'content',
    name: 'Help centre (demo)',
    tags: ['customers'],
    sla: { target: 99.99 },
    monitors: [monitor('home', 'Home page', '/help', { as: ['html'], languages: ['en', 'de'] })],
  },
  usualMs: 18,
  outages: [
    [10, 0.5, 1.5, 'timeout'],
    [6, 0.3, 2.2, 'unavailable'],
    [2, 0.75, 0.8, 'timeout'],
  ],
});

const owedBySupplier = (monitor: MonitorAt): Story => ({
  service: {
    ...COMMON,
    ...SUPPLIER,
    monitors: [monitor('health', 'Health report', '/payments/health', { as: ['health'] })],
  },
  usualMs: 35,
  outages: [
    [7, 0.4, 12, 'timeout'],
    [1, 0.8, 58, 'unavailable', { note: 'Card payments failed. The provider has confirmed it.' }],
    [0, 0.1, 27, 'unavailable'],
  ],
});

export function storiesAt(shopOrigin: string): Story[] {
  const monitor: MonitorAt = (key, name, path, more) => ({
    key,
    name,
    url: shopOrigin + path,
    interval: '10s',
    timeout: '5s',
    ...more,
  });
  return [onTrack, burning, missedLastMonth, officeHours, fourNines, owedBySupplier].map((story) =>
    story(monitor),
  );
}
