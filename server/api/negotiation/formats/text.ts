import type { Format } from '../format.js';
import { type Cell, toTable } from '../shape.js';

/** A line break would pass for another field, and an escape code would act on the reader's terminal. */
const oneLine = (cell: Cell): string => String(cell).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** A paragraph for each item, and a line for each field that has a value. */
export const text: Format = {
  name: 'text',
  suffix: '.txt',
  types: ['text/plain'],
  render(content) {
    const { columns, rows } = toTable(content);
    const paragraphs = rows.map((row) =>
      row
        .flatMap((cell, index) => (cell === null || cell === '' ? [] : `${columns[index]}: ${oneLine(cell)}`))
        .join('\n'),
    );
    if (rows.length === 0) paragraphs.push(`No ${content.resource!.plural}.`);
    if (content.body.next) paragraphs.push(`next: ${content.body.next}`);
    return `${paragraphs.join('\n\n')}\n`;
  },
};
