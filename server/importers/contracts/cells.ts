// The values of a sheet of contracts, as people type them and as spreadsheets save them.
import { parse as parseYaml } from 'yaml';
import type { DecimalMark } from '../../model/importing/outage-file.js';
import type { Tier } from '../../model/sla/credits.js';
import { type Cell, plainText } from '../outages/sheet.js';
import { NUMBER, toNumber } from '../outages/values/numbers.js';

/** Its message says how to mend the cell. */
export class BadCell extends Error {}

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));
const SIGNS: Record<string, string> = {
  '£': 'GBP',
  '€': 'EUR',
  '₹': 'INR',
  US$: 'USD',
  A$: 'AUD',
  CA$: 'CAD',
  R$: 'BRL',
};
/** Each stands for several currencies. */
const SHARED_SIGNS = /^(\$|¥|kr\.?)$/i;
const PERIODS = new Map(
  Object.entries({
    weekly: 'week',
    monthly: 'month',
    quarterly: 'quarter',
    yearly: 'year',
    annual: 'year',
    annually: 'year',
  }),
);
const ONE_NUMBER = new RegExp(`^(.*?)(${NUMBER.source})(.*)$`, 'i');

/** Without the noise that a spreadsheet's binary arithmetic leaves in the last digits. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** No percentage reaches a thousand, so the mark in 99,995 is a decimal one. */
function smallNumber(text: string): number {
  return toNumber(text.toLowerCase(), () => (text.includes(',') ? 'comma' : 'point'));
}

/** A workbook stores 99.9% as 0.999, and nobody promises 1% or less. */
export function readTarget(cell: Cell): number {
  const text = plainText(cell);
  const value = typeof cell === 'number' ? cell : smallNumber(text.replace(/\s*%$|^%/, ''));
  if (Number.isNaN(value)) throw new BadCell('Give a percentage, such as 99.9.');
  return tidy(value <= 1 && !text.includes('%') ? 100 * value : value);
}

/** Undefined for a sign that names no single currency. */
export function currencyIn(text: string): string | undefined {
  const code = text.trim().toUpperCase();
  return SIGNS[code] ?? (CURRENCIES.has(code) ? code : undefined);
}

/** `mark` is the decimal mark that the file's other numbers prove, if they prove one. */
export function readMoney(cell: Cell, mark: DecimalMark | null): { amount: number; currency?: string } {
  if (typeof cell === 'number') return { amount: tidy(cell) };
  const [, before = '', digits = '', after = ''] = ONE_NUMBER.exec(plainText(cell)) ?? [];
  const sign = (before + after).trim();
  const amount = toNumber(digits.toLowerCase(), () => {
    const asThousands = digits.includes(',') ? 'point' : 'comma';
    if (mark === asThousands) return mark;
    const [whole, fraction] = digits.split(/[.,]/);
    throw new BadCell(
      `That is ambiguous: it may be ${whole}${fraction} or about ${whole}. Write it with two decimals, or with no mark.`,
    );
  });
  const currency = currencyIn(sign);
  if (!digits || Number.isNaN(amount) || (sign && !currency && !SHARED_SIGNS.test(sign)))
    throw new BadCell('Give an amount, such as 4000, £4,000.00 or 4000 EUR.');
  return { amount, currency };
}

export function readList(cell: Cell): string[] {
  // As a mail program copies them: "Ann Lee <ann@example.com>".
  const entries = plainText(cell)
    .replace(/"[^"]*"(?= *<)/g, '')
    .split(/[,;|]/);
  return entries
    .flatMap((entry) => /<([^<>]*)>/.exec(entry)?.[1] ?? entry.split(' '))
    .filter(Boolean)
    .map((entry) => entry.replace(/^mailto:/i, ''));
}

/** As a term is written in nines.yaml, such as `5m` or `{ misses: 2, of: 3 }`. */
export function readTerm(cell: Cell): unknown {
  const text = plainText(cell);
  if (/^(yes|no)$/i.test(text)) return /^yes$/i.test(text);
  try {
    const value: unknown = parseYaml(text, { logLevel: 'error', maxAliasCount: 0 });
    return typeof value === 'string' ? (PERIODS.get(value.toLowerCase()) ?? value.toLowerCase()) : value;
  } catch {
    throw new BadCell('Write it as in nines.yaml, such as { misses: 2, of: 3 }.');
  }
}

const FIGURE = /\d+(?:[.,]\d+)?/.source;
const SIZE = `(?<size>${FIGURE}) ?(?<unit>%|days?|x|×|times)?`;
const BELOW = `(?<below>${FIGURE}) ?%?`;
const TIER_FORMS = [
  `${SIZE} ?(?:below|under|<) ?${BELOW}`,
  `(?:below|under|<)? ?${BELOW} ?[:=] ?${SIZE}`,
  SIZE,
].map((form) => new RegExp(`^${form}$`));

function readTier(text: string, target: number | undefined): Tier {
  const found = TIER_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!found) throw new BadCell('Give tiers such as "10% below 99.9; 25% below 99", or "3 days below 99.9".');
  const size = smallNumber(found.size!);
  const below = found.below ? smallNumber(found.below) : (target ?? 100);
  if (found.unit?.startsWith('day')) return { below, days: size };
  if (found.unit && found.unit !== '%') return { below, times: size };
  if (!found.unit && size > 0 && size <= 1)
    throw new BadCell(
      `That is ambiguous: it may be ${size}% or ${tidy(100 * size)}%. Write it as "${tidy(100 * size)}% below ${below}".`,
    );
  return { below, percent: size };
}

/** A credit with no threshold applies below the target. */
export function readTiers(cell: Cell, target: number | undefined): unknown {
  const text = plainText(String(cell).replaceAll('\n', ';')).toLowerCase();
  if (text.startsWith('[')) return readTerm(cell);
  const tiers = text
    .split(/;|, |\||\//)
    .map((tier) => tier.trim())
    .filter(Boolean)
    .map((tier) => readTier(tier, target));
  if (new Set(tiers.map(({ below }) => below)).size < tiers.length)
    throw new BadCell('Give each tier a threshold of its own, as in "10% below 99.9; 25% below 99".');
  return tiers;
}
