// What each row is about. An export of a whole account mixes unrelated monitors.
import { option, quoteSome, type Warnings } from '../remarks.js';
import { remembering, type SheetRow, toWords, valuesIn } from '../sheet.js';
import type { Table } from './find-table.js';
import type { Header } from './headers.js';
import { itemsOf } from './row-filter.js';

const SUBJECT =
  /^((affected|impacted|business) ?)?(monitor|service|host|check|test|site|website|server|device|sensor|object|node|endpoint|instance|target|series|system|application|component|resource|url|cmdb ci|configuration item|alarm)s?( s)? ?(name|id|description|summary)?$|^(display|friendly) ?name$/;
/** One service may have several alerts, each of which ends by itself. */
const ALERT = /^(alert|rule|trigger|problem|incident) ?(name|id|key|number)?$|^(name|alias|fingerprint)$/;

const matching = ({ headers }: Table, pattern: RegExp): Header[] =>
  headers.filter(({ name }) => pattern.test(toWords(name)));

/** In a log, an event ends only the status that has the same key. */
export function streamKey(table: Table): (row: SheetRow) => string {
  const headers = [...matching(table, SUBJECT), ...matching(table, ALERT)];
  const wordsOf = remembering(toWords);
  return ({ cells }) => headers.map(({ index }) => wordsOf(cells[index])).join('\n');
}

export function warnOfMixedSubjects(table: Table, kept: SheetRow[], warnings: Warnings): void {
  const subjects = matching(table, SUBJECT).sort(
    (a, b) => Number(/id$/i.test(a.name)) - Number(/id$/i.test(b.name)),
  );
  // Better Stack's incidents are named after their monitors, and so are the events of many logs.
  const hasNames = table.layout === 'events' || table.headers.some(({ name }) => /^cause$/i.test(name));
  for (const { name, index } of [...(hasNames ? matching(table, /^name$/) : []), ...subjects]) {
    const values = valuesIn(kept, index);
    const isShared = (item: string): boolean => values.every((value) => itemsOf(value).includes(item));
    if (new Set(values.map(toWords)).size < 2 || (/s$/i.test(name) && itemsOf(values[0]!).some(isShared)))
      continue;
    warnings.once('subjects', () => ({
      line: null,
      message: `The rows are about ${quoteSome(values)}. An outage of any of them was counted.`,
      settledBy: option('only', `${name}=${values[0]}`),
    }));
  }
}
