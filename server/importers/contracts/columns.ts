// Which column of a sheet of contracts holds what.
import { slaSchema } from '../../model/sla/sla.js';
import { type Cell, toWords } from '../outages/sheet.js';

/** Other headers for each field, besides its own name. The fields of an SLA that are not here go by their names alone. */
const HEADERS: Record<string, string> = {
  key: 'id, contract key, contract id, customer key, customer id, account id, code, slug',
  name: 'customer, customer name, client, client name, company, company name, account, account name, contract, contract name',
  from: 'start, starts, start date, first day, contract start, effective date, valid from',
  until: 'to, end, ends, end date, last day, contract end, expiry, expiry date, valid until, valid to',
  monitors: 'monitor, measured by',
  contacts: 'contact, email, emails, mail, contact email, contact emails',
  target: 'sla, availability, availability target, uptime, uptime target',
  timezone: 'zone, tz',
  fee: 'amount, fee amount, price',
  currency: 'ccy, fee currency',
  credits: 'credit, credit percent, service credit, service credits, credit tiers, tiers',
};

export const SLA_FIELDS = Object.keys(slaSchema.shape);

export const squeeze = (header: Cell | undefined): string => toWords(header).replaceAll(' ', '');

const FIELDS = new Map(
  [...SLA_FIELDS, ...Object.keys(HEADERS)].flatMap((field) =>
    [field, `sla ${field}`, ...(HEADERS[field]?.split(', ') ?? [])].map(
      (header) => [squeeze(header), field] as const,
    ),
  ),
);

/** A remark in brackets is no part of the name: "Target (%)", "Fee (GBP)". */
export function fieldOf(header: Cell | undefined): string | undefined {
  return FIELDS.get(
    squeeze(
      String(header ?? '')
        .slice(0, 100)
        .replace(/[([].*[)\]]\s*$/, ''),
    ),
  );
}

export function countKnownHeaders(cells: Cell[]): number {
  return new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size;
}
