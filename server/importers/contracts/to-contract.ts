// From a row of a sheet to a contract.
import { createHash } from 'node:crypto';
import type { Problem } from '../../model/base/errors.js';
import { keyFor } from '../../model/base/keys.js';
import { validate } from '../../model/base/validate.js';
import { type Contract, contractSchema, unknownMonitors } from '../../model/service/contract.js';
import { SLA_FIELDS } from './columns.js';
import type { ContractRow } from './row-reader.js';

type Fields = Record<string, unknown>;

/** The same name always gives the same key, so that loading a sheet again finds its contracts. */
export function keyOfName(name: string): string {
  return keyFor(name, `contract-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`);
}

function feeOf(values: Fields, before: Contract | undefined): unknown {
  const fee = ('fee' in values ? values.fee : before?.sla.fee) as Fields | undefined;
  return (
    fee && { amount: fee.amount, currency: values.currency ?? fee.currency ?? before?.sla.fee?.currency }
  );
}

function describe({ path, found, hint }: Problem, headers: Record<string, string>): string {
  const field = path.at(-1) === 'currency' ? 'currency' : String(path[path[0] === 'sla' ? 1 : 0]);
  if (found === 'is missing' && path.at(-1) === field)
    return headers[field]
      ? `${headers[field]} is empty. Fill it in.`
      : `It has no ${field}. Add a column "${field}".`;
  const part = typeof path.at(-1) === 'string' && path.at(-1) !== field ? `: ${path.at(-1)}` : '';
  return `${headers[field] ?? field}${part}${found ? ` ${found}.` : ':'} ${hint}`;
}

interface Surroundings {
  key: string;
  /** It keeps whatever the sheet has no column for. */
  before: Contract | undefined;
  monitorKeys: string[];
  headers: Record<string, string>;
}

/** The contract, or else what is wrong with the row. */
export function toContract(
  { values }: ContractRow,
  { key, before, monitorKeys, headers }: Surroundings,
): Contract | string[] {
  const { currency, ...given } = values;
  const named = (values.fee as Fields | undefined)?.currency;
  if (named && currency && named !== currency)
    return [
      `${headers.fee} is in ${String(named)}, and ${headers.currency} says ${String(currency)}. Make them agree.`,
    ];
  const part = (isOfSla: boolean): Fields =>
    Object.fromEntries(Object.entries(given).filter(([field]) => SLA_FIELDS.includes(field) === isOfSla));
  const sla = { ...before?.sla, ...part(true), fee: feeOf(values, before) };
  const result = validate(contractSchema, { ...before, ...part(false), key, sla });
  const problems = result.ok ? unknownMonitors(result.value, monitorKeys) : result.problems;
  return result.ok && problems.length === 0
    ? result.value
    : problems.map((problem) => describe(problem, headers));
}
