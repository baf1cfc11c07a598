// The column that says what share of the users or requests each outage affected.
import type { DecimalMark, ReadOptions, Remark } from '../../../model/importing/outage-file.js';
import { WHOLE_PERCENT } from '../../../model/sla/affected.js';
import { option, quote, quoteSome, Refusal, type Warnings } from '../remarks.js';
import { cleanText, isBlank, plainText, type SheetRow, toWords } from '../sheet.js';
import { NUMBER, toNumber } from '../values/numbers.js';
import type { Table } from './find-table.js';
import type { Header } from './headers.js';

/** As the value of `affectedColumn`, it says that the file has no shares. */
const NO_COLUMN = 'none';

const PERCENT = /%|\b(per ?cent(age)?|pct|prozent)\b/;
const MEASURE = /\b(per ?cent(age)?|pct|prozent|share|fraction|proportion|ratio|rate|anteil|of|in)\b/g;
const COUNTABLE =
  /\b(users?|customers?|visitors?|clients?|tenants?|accounts?|sessions?|requests?|traffic|nutzer|kunden)\b/g;
const AFFECTED = /^(affected|impacted|betroffene?)$/;
/** These name a share only together with a measure, as "error rate" or "impact %". */
const TROUBLE = /^(errors?|err|failures?|failed|fail|impact|5xx( errors?)?|fehlerrate|fehlerquote)$/;
const SHARE = new RegExp(`^(%?) ?(${NUMBER.source}) ?(%|pct|per ?cent)?$`, 'i');

export interface Shares {
  /** Undefined where no column was read. */
  column?: string;
  /** In percent, for each outage's row. */
  byRow: Map<SheetRow, number>;
  /** Why a column that looks like shares was not read. */
  problem?: Remark;
}

interface Candidate {
  header: Header;
  saysPercent: boolean;
  saysFraction: boolean;
  /** Under "Users affected", 40 may be forty users. */
  mayBeCount: boolean;
  fits: boolean;
}

function candidateOf(header: Header): Candidate {
  const words = toWords(header.name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  const saysPercent = PERCENT.test(`${plainText(header.name)} ${words}`);
  const unmeasured = words.replace(MEASURE, '');
  const core = toWords(unmeasured.replace(COUNTABLE, ''));
  const hasMeasure = saysPercent || unmeasured !== words || /^fehler/.test(core);
  return {
    header,
    saysPercent,
    saysFraction: /\bfraction\b/.test(words),
    mayBeCount: !hasMeasure && core !== words,
    fits: AFFECTED.test(core) || (hasMeasure && TROUBLE.test(core)),
  };
}

/** Best first. */
function candidatesIn(
  { headers, statuses, headerLine }: Table,
  { affectedColumn }: ReadOptions,
): Candidate[] {
  if (affectedColumn === undefined) {
    return headers
      .filter(({ index }) => !statuses.some(({ header, isFlag }) => isFlag && header.index === index))
      .map(candidateOf)
      .filter(({ fits }) => fits)
      .sort((a, b) => Number(b.saysPercent) - Number(a.saysPercent));
  }
  const named =
    headers.find(({ name }) => name === affectedColumn) ??
    headers.find(({ name }) => name !== '' && toWords(name) === toWords(affectedColumn));
  if (named) return [{ ...candidateOf(named), mayBeCount: false }];
  if (affectedColumn === NO_COLUMN) return [];
  const names = quoteSome(headers.map(({ name }) => name).filter(Boolean));
  const message = `No column has the header ${quote(affectedColumn)}. The headers are ${names}.`;
  throw new Refusal(headerLine, message, option('affectedColumn', 'HEADER'));
}

class ShareColumn {
  private evidence: { hasBareAboveOne: boolean; hasSigns: boolean } | undefined;

  constructor(
    private readonly table: Table,
    private readonly candidate: Candidate,
    private readonly options: ReadOptions,
  ) {}

  percentIn(row: SheetRow): number {
    const cell = row.cells[this.candidate.header.index];
    const word = toWords(cell);
    if (word === 'all' || (isBlank(cell) && !/^(none|nil)$/.test(word))) return WHOLE_PERCENT;
    const { amount, hasSign } = this.parse(row);
    const percent = hasSign || amount === 0 || !(amount <= WHOLE_PERCENT) ? amount : amount * this.scale(row);
    // 0.07 × 100 must be 7, and not a hair over it.
    if (percent <= WHOLE_PERCENT) return Number(percent.toPrecision(12));
    const hint = 'which is not a share from 0 to 100%. Write it like "25%", or leave it blank for all.';
    throw this.refusal(row, hint, option('affectedColumn', 'HEADER', NO_COLUMN));
  }

  private refusal(row: SheetRow, flaw: string, settledBy: Remark['settledBy']): Refusal {
    const { name, index } = this.candidate.header;
    return new Refusal(row.line, `${name} is ${quote(cleanText(row.cells[index]))}, ${flaw}`, settledBy);
  }

  /** The amount is NaN if the cell holds no number. */
  private parse(row: SheetRow, whenInDoubt?: DecimalMark): { amount: number; hasSign: boolean } {
    const cell = row.cells[this.candidate.header.index];
    if (typeof cell === 'number') return { amount: cell < 0 ? NaN : cell, hasSign: false };
    const [, before, digits, after] = SHARE.exec(plainText(cell)) ?? [];
    if (digits === undefined) return { amount: NaN, hasSign: false };
    const hasSign = Boolean(before || after);
    const amount = toNumber(
      digits.toLowerCase(),
      () => whenInDoubt ?? this.decimalMark(row, digits, hasSign),
    );
    return { amount, hasSign };
  }

  /** For 1,200. No share has thousands, so its mark is a decimal one, unless the column may hold counts. */
  private decimalMark(row: SheetRow, digits: string, hasSign: boolean): DecimalMark {
    const { decimal, affectedUnit } = this.options;
    const own = digits.includes(',') ? 'comma' : 'point';
    const isShare = hasSign || this.candidate.saysPercent || affectedUnit !== undefined;
    if (decimal ?? (isShare || (own === 'point' && this.table.sheet.separator !== ';')))
      return decimal ?? own;
    const flaw = 'which is ambiguous: its mark may be a decimal one or may group thousands.';
    throw this.refusal(row, flaw, option('decimal', 'point', 'comma'));
  }

  private survey(): NonNullable<ShareColumn['evidence']> {
    const values = this.table.rows.map((row) => this.parse(row, 'point'));
    return {
      hasBareAboveOne: values.some(({ amount, hasSign }) => !hasSign && amount > 1),
      hasSigns: values.some(({ hasSign }) => hasSign),
    };
  }

  /** What a number with no percent sign is multiplied by. */
  private scale(row: SheetRow): number {
    const { saysPercent, saysFraction, mayBeCount } = this.candidate;
    const unit = this.options.affectedUnit ?? (saysPercent ? 'percent' : saysFraction ? 'fraction' : null);
    if (unit) return unit === 'fraction' ? WHOLE_PERCENT : 1;
    const { hasBareAboveOne, hasSigns } = (this.evidence ??= this.survey());
    // A column that holds percentages holds no counts.
    if (hasBareAboveOne && (hasSigns || !mayBeCount)) return 1;
    const flaw = hasBareAboveOne
      ? 'which is ambiguous: a percentage, or a count? If it is a percentage, put a % in the header.'
      : 'and no number in that column is above 1. That is ambiguous: percentages, or fractions of 1? For percentages, put a % in the header.';
    throw this.refusal(row, flaw, option('affectedUnit', 'percent', 'fraction'));
  }
}

/** The shares of these outages. A column that an option speaks of must be readable; of any other, `problem` tells. */
export function readShares(
  table: Table,
  outages: SheetRow[],
  options: ReadOptions,
  warnings: Warnings,
): Shares {
  const readable: Required<Omit<Shares, 'problem'>>[] = [];
  const refusals: Refusal[] = [];
  const candidates = candidatesIn(table, options);
  for (const candidate of candidates) {
    const column = new ShareColumn(table, candidate, options);
    try {
      const byRow = new Map(outages.map((row) => [row, column.percentIn(row)]));
      readable.push({ column: candidate.header.name, byRow });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      // Another column must not stand in silently for one that says that it holds percentages.
      if (candidate.saysPercent && readable.length === 0) break;
    }
  }
  const [used, rival] = readable;
  if (used && rival) {
    warnings.once('affected', () => ({
      line: table.headerLine,
      message: `Both ${quote(used.column)} and ${quote(rival.column)} could be the affected share. The first was used.`,
      settledBy: option('affectedColumn', used.column, rival.column),
    }));
  }
  if (used) return used;
  if (refusals[0] && (options.affectedColumn ?? options.affectedUnit)) throw refusals[0];
  return { byRow: new Map(), problem: refusals[0]?.remark };
}
