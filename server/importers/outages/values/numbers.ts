import type { DecimalMark } from '../../../model/importing/outage-file.js';

/** A number as people write it, with any decimal mark and any grouping of thousands. */
export const NUMBER = /(?:\d+(?:[ '’]\d{3}(?!\d))*(?:[.,]\d+)*|[.,]\d+)(?:e[+-]?\d+)?/;

/** The decimal mark that a number proves, "either" for 1,500 or 1.500, and null if it has no mark. */
export function decimalMarkOf(text: string): DecimalMark | 'either' | null {
  const marks = text.match(/[.,]/g);
  if (!marks) return null;
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return 'either';
  const isGrouping = marks.length > 1 && marks[0] === marks.at(-1);
  return (marks.at(-1) === '.') === isGrouping ? 'comma' : 'point';
}

const WELL_FORMED = {
  point: /^(\d*|\d{1,3}(,\d{2,3})*,\d{3})(\.\d+)?(e[+-]?\d+)?$/,
  comma: /^(\d*|\d{1,3}(\.\d{3})+)(,\d+)?(e[+-]?\d+)?$/,
};

/** NaN unless it is well formed. `whenInDoubt` is asked only about numbers such as 1,500. */
export function toNumber(text: string, whenInDoubt: () => DecimalMark | null): number {
  const proven = decimalMarkOf(text) ?? 'point';
  const mark = proven === 'either' ? whenInDoubt() : proven;
  const digits = text.replace(/[ '’]/g, '');
  if (!mark || !WELL_FORMED[mark].test(digits)) return NaN;
  return Number(mark === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'));
}
