import type { ContractInput } from '../../server/model/service/contract.js';
import type { SlaInput } from '../../server/model/sla/sla.js';

/** 99.95% of a month of 31 days allows 22 min 19 s. Below it, £400 is owed. */
export function contractOf(
  key: string,
  sla: Partial<SlaInput> = {},
  more: Partial<ContractInput> = {},
): ContractInput {
  const target = sla.target ?? 99.95;
  const fee = { amount: 4000, currency: 'GBP' };
  return { key, sla: { target, fee, credits: [{ below: target, percent: 10 }], ...sla }, ...more };
}

export const pathOf = (service: string, contract?: string): string =>
  `/api/v1/services/${service}${contract ? `/contracts/${contract}` : ''}`;

/** One grey pixel. */
export const PNG = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c636800000082008177cd72b60000000049454e44ae426082',
  'hex',
);
