// Terms of the kinds that published SLAs have. Each is named for its rules, and quotes no vendor.
import type { Sla } from './sla.js';

/** What a template decides. The zone, the hours, the windows and the fee are the user's own. */
const BLANK = {
  period: 'month',
  minimumOutage: '0s',
  maintenanceCounts: false,
  maintenanceAllowance: undefined,
  countsAsUp: ['maintenance', 'third-party'],
  downtime: undefined,
  creditCap: undefined,
  claimWithin: undefined,
  terminateAfter: undefined,
} satisfies Partial<Sla>;

export interface Template {
  name: string;
  terms: Pick<Sla, 'target' | 'credits'> & Partial<Pick<Sla, keyof typeof BLANK>>;
}

const inPercent = (...tiers: [below: number, percent: number][]): Sla['credits'] =>
  tiers.map(([below, percent]) => ({ below, percent }));

export const TEMPLATES = {
  'all-minutes': {
    name: "All the month's minutes, with tiers",
    terms: { target: 99.99, credits: inPercent([99.99, 10], [99, 30], [95, 100]) },
  },
  'whole-minutes': {
    name: 'Whole minutes only, with tiers',
    terms: { target: 99.99, downtime: 'whole-minutes', credits: inPercent([99.99, 10], [99, 25], [95, 100]) },
  },
  'error-minutes': {
    name: 'Minutes with over 5% errors, with tiers',
    terms: { target: 99.9, downtime: { minutesOver: 5 }, credits: inPercent([99.9, 10], [99, 25]) },
  },
  'service-days': {
    name: 'Minutes with over 5% errors, paid in days of service',
    terms: {
      target: 99.9,
      downtime: { minutesOver: 5 },
      credits: [
        { below: 99.9, days: 3 },
        { below: 99, days: 7 },
        { below: 95, days: 15 },
      ],
    },
  },
  weighted: {
    name: 'Weighted by the users affected, with tiers',
    terms: { target: 99.9, downtime: 'weighted', credits: inPercent([99.9, 25], [99, 50], [95, 100]) },
  },
  'pro-rata': {
    name: "100%, weighted, pro rata, at most a month's fee in twelve",
    terms: {
      target: 100,
      downtime: 'weighted',
      credits: [{ below: 100, times: 1 }],
      creditCap: { fees: 1, periods: 12 },
    },
  },
  'ten-times': {
    name: 'By quarter, 10 hours of maintenance a year, ten times the fee',
    terms: {
      target: 99.99,
      period: 'quarter',
      maintenanceAllowance: { duration: '10h', per: 'year' },
      credits: [{ below: 99.99, times: 10 }],
    },
  },
  'capped-tiers': {
    name: 'Excused time left out, capped tiers, termination after 2 misses in 3',
    terms: {
      target: 99.9,
      countsAsUp: undefined,
      credits: inPercent([99.9, 5], [99, 10], [95, 20]),
      creditCap: { fees: 0.5, periods: 12 },
      terminateAfter: { misses: 2, of: 3 },
    },
  },
} satisfies Record<string, Template>;

/** The terms are copied in, so nothing refers to the template afterwards. */
export function applyTemplate(sla: Sla, { terms }: Template): Sla {
  const fields = Object.entries({ ...sla, ...structuredClone({ ...BLANK, ...terms }) });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as Sla;
}
