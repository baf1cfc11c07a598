// The option `only`, and the values that it can choose from.
import type { Reading, ReadOptions } from '../../../model/importing/outage-file.js';
import { MAX_CHOICES, MAX_VALUE_CHARACTERS } from '../limits.js';
import { option, quote, quoteSome, Refusal } from '../remarks.js';
import { type Cell, cleanText, remembering, type SheetRow, toWords, valuesIn } from '../sheet.js';
import type { Table } from './find-table.js';

type Filter = (row: SheetRow) => boolean;

/** A cell may be a list, such as an incident's components or tags. */
export function itemsOf(cell: Cell): string[] {
  return String(cell)
    .split(/[,;|\n]/)
    .map(cleanText);
}

/** A value with a comma stands alone or in quotation marks. */
function wantedValues(list: string): Set<string> {
  const values = list.match(/"[^"]*"|[^,"]+/g)?.filter((value) => value.trim() !== '') ?? [];
  return new Set([list, ...values].map(toWords));
}

function oneFilter(table: Table, rows: SheetRow[], filter: string): Filter {
  const [column, values] = [filter.slice(0, filter.indexOf('=')), filter.slice(filter.indexOf('=') + 1)];
  // Jira repeats a header for each label or component.
  const headers = table.headers.filter(({ name }) => toWords(name) === toWords(column));
  if (!headers[0]) {
    throw new Refusal(
      table.headerLine,
      `There is no column ${quote(column)} to choose rows by. The columns are ${table.headers.map(({ name }) => quote(name)).join(', ')}.`,
    );
  }
  const wanted = wantedValues(values);
  const isWanted = remembering((cell) => [cell, ...itemsOf(cell)].some((item) => wanted.has(toWords(item))));
  const matches: Filter = ({ cells }) => headers.some(({ index }) => isWanted(cells[index]));
  if (rows.some(matches)) return matches;
  const found = valuesIn(rows, headers[0].index);
  throw new Refusal(
    null,
    `No row has ${quote(values)} under ${headers[0].name}, so the filter keeps nothing. Its values are ${quoteSome(found) || 'all blank'}.`,
    option('only', `${headers[0].name}=${found[0] ?? ''}`),
  );
}

/** Whether a row passes every filter. Filters that keep nothing are refused, as they would give a spotless record. */
export function rowFilter(table: Table, rows: SheetRow[], { only = [] }: ReadOptions): Filter {
  if (rows.length === 0) return () => true;
  const filters = [only].flat().map((filter) => oneFilter(table, rows, filter));
  const isWanted: Filter = (row) => filters.every((matches) => matches(row));
  if (rows.some(isWanted)) return isWanted;
  throw new Refusal(
    null,
    'No row passes all the filters together. To keep several values of one column, list them in one filter.',
    option('only', 'COLUMN=A,B'),
  );
}

export function headerChoices(table: Table, rows: SheetRow[]): Reading['headers'] {
  const times = [...table.starts.flat(), ...table.ends.flat(), ...table.durations].map(({ index }) => index);
  const byName = new Map<string, string[]>();
  for (const { name, index } of table.headers.filter(({ name }) => name !== '')) {
    const cells = times.includes(index) ? [] : valuesIn(rows, index, MAX_CHOICES);
    const isList = /s$/i.test(name) && !/(status|notes|details|comments)$/i.test(name);
    const values = cells.length > MAX_CHOICES ? [] : isList ? cells.flatMap(itemsOf) : cells;
    byName.set(name, [...(byName.get(name) ?? []), ...values]);
  }
  return [...byName].map(([name, values]) => ({
    name,
    values: [...new Set(values)]
      .filter((value) => value !== '' && value.length <= MAX_VALUE_CHARACTERS)
      .slice(0, MAX_CHOICES)
      .sort(),
  }));
}
