import { z } from 'zod';
import type { Problem } from '../base/errors.js';
import { emailSchema, keysAreUnique, keySchema, nameSchema } from '../base/fields.js';
import { calendarDateSchema } from '../importing/outage-file.js';
import { slaSchema } from '../sla/sla.js';
import { MAX_MONITORS, serviceSchema } from './service.js';

/** For each service. */
export const MAX_CONTRACTS = 10_000;
const MAX_CONTACTS = 20;

const contractFields = z.strictObject({
  key: keySchema.describe('Names the contract in addresses and file names. It cannot be changed.'),
  name: nameSchema.optional().describe('The customer, as printed on its statements. The default is the key.'),
  from: calendarDateSchema
    .optional()
    .describe("The first day, in its SLA's zone. Without one, it is judged over the whole record."),
  until: calendarDateSchema.optional().describe("The last day, in its SLA's zone."),
  monitors: z
    .array(keySchema)
    .min(1, 'Name at least one monitor, or leave the list out to use them all.')
    .max(MAX_MONITORS)
    .optional()
    .describe('The keys of the monitors that it is measured by. The default is all of them.'),
  contacts: z
    .array(emailSchema)
    .max(MAX_CONTACTS)
    .default([])
    .describe('Who gets a statement when an editor sends it. Nothing else is mailed to them.'),
  sla: slaSchema.describe("Its terms. The service's maintenance windows and `downWhen` apply as well."),
});

export const contractSchema = contractFields.superRefine(({ from, until }, context) => {
  if (!from || !until || until >= from) return;
  const message = `Give a last day that is not before the first, ${from}.`;
  context.addIssue({ code: 'custom', path: ['until'], message });
});
export type Contract = z.output<typeof contractSchema>;
export type ContractInput = z.input<typeof contractSchema>;

/** What is wrong with the monitors that a contract names, given the keys of its service's. */
export function unknownMonitors({ monitors = [] }: Pick<Contract, 'monitors'>, known: string[]): Problem[] {
  const hint = `The service has no such monitor. Use one of: ${known.slice(0, 20).join(', ')}.`;
  return monitors.flatMap((key, index) =>
    known.includes(key) ? [] : { path: ['monitors', index], found: `is "${key}"`, hint },
  );
}

/** A service as nines.yaml gives it, and as it is created. From then on its contracts are no part of its settings. */
export const serviceWithContractsSchema = serviceSchema
  .safeExtend({
    contracts: z
      .array(contractSchema)
      .max(MAX_CONTRACTS)
      .superRefine(keysAreUnique)
      .optional()
      .describe('What was promised to each customer. All are judged from the one record of the service.'),
  })
  .superRefine(({ contracts = [], monitors }, context) => {
    const known = monitors.map(({ key }) => key);
    contracts.forEach((contract, index) => {
      for (const { path, hint } of unknownMonitors(contract, known))
        context.addIssue({ code: 'custom', path: ['contracts', index, ...path], message: hint });
    });
  });
export type ServiceWithContractsInput = z.input<typeof serviceWithContractsSchema>;
