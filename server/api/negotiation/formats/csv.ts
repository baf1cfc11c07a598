import { stringify } from 'csv-stringify/sync';
import type { Format } from '../format.js';
import { toTable } from '../shape.js';

/** What a spreadsheet would run. Some trim a cell first, and some take the full-width signs too. */
const FORMULA = /^([\t\r]|\s*[-=+@\uff0d\uff1d\uff0b\uff20])/;

export const csv: Format = {
  name: 'csv',
  suffix: '.csv',
  types: ['text/csv'],
  render(content) {
    const { columns, rows } = toTable(content);
    return stringify([columns, ...rows], {
      record_delimiter: 'windows',
      quoted_match: /[\r\n]/,
      cast: { boolean: String, string: (text) => (FORMULA.test(text) ? `'${text}` : text) },
    });
  },
};
