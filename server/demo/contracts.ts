// The demo's made-up customers and supplier.
import type { ContractInput } from '../model/service/contract.js';
import type { ServiceInput } from '../model/service/service.js';

/** The same outages count whole for Acme, by the share affected for Globex, and not at all for Initech. */
export const CUSTOMERS: ContractInput[] = [
  {
    key: 'acme',
    name: 'Acme (demo)',
    contacts: ['ops@acme.example'],
    sla: {
      target: 99.98,
      timezone: 'Europe/London',
      fee: { amount: 4000, currency: 'GBP' },
      credits: [
        { below: 99.98, percent: 10 },
        { below: 99.9, percent: 25 },
      ],
      terminateAfter: { misses: 2, of: 3 },
    },
  },
  {
    key: 'globex',
    name: 'Globex (demo)',
    contacts: ['it@globex.example'],
    sla: {
      target: 99.95,
      period: 'quarter',
      timezone: 'America/New_York',
      downtime: 'weighted',
      fee: { amount: 30_000, currency: 'USD' },
      credits: [{ below: 99.95, times: 10 }],
    },
  },
  {
    key: 'initech',
    name: 'Initech (demo)',
    monitors: ['home'],
    sla: { target: 99.9, timezone: 'Asia/Tokyo', minimumOutage: '5m', credits: [{ below: 99.9, days: 3 }] },
  },
];

export const SUPPLIER: Omit<ServiceInput, 'monitors'> = {
  key: 'payments',
  name: 'Card payments (demo)',
  tags: ['suppliers', 'payments'],
  public: false,
  supplier: true,
  parties: { supplier: 'Example Payments (demo)', customer: 'Tea Shop (demo)' },
  sla: {
    target: 99.95,
    fee: { amount: 1500, currency: 'EUR' },
    credits: [{ below: 99.95, percent: 10 }],
    claimWithin: '45d',
  },
};
