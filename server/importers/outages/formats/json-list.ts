import { isRecord } from '../../../model/base/json-walk.js';
import { option, Refusal } from '../remarks.js';
import { toWords } from '../sheet.js';
import { fieldsOf } from './json-records.js';
import { type Fields, hasTimes, isEvent, type JsonFormat, objectsIn } from './json-format.js';

const MAX_DEPTH = 3;
const SAMPLE_SIZE = 30;
/** Under such a key, even an empty list is the history. */
const USUAL_KEY =
  /^(outages|incidents|downtimes|events|logs|data|items|results?|records|rows|issues|alerts|flips|datapoints)$/i;

interface List {
  name: string;
  items: Fields[];
}

function listsIn(fields: Fields, depth = 1): List[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (Array.isArray(value)) return [{ name, items: objectsIn(value) }];
    return isRecord(value) && depth < MAX_DEPTH ? listsIn(value, depth + 1) : [];
  });
}

/** Taking just any list would let an empty `errors` pass for a history with no outage. */
function itemsOf(document: Fields, listName: string | undefined): Fields[] {
  const lists = listsIn(document).filter(({ name }) => !listName || toWords(name) === toWords(listName));
  const holding = (fits: (fields: Fields) => boolean): List[] =>
    lists.filter(({ items }) => items.slice(0, SAMPLE_SIZE).map(fieldsOf).some(fits));
  const withEnds = holding(hasTimes);
  // The updates of one incident are no log of a service.
  const timed = withEnds.length > 0 || hasTimes(document) ? withEnds : holding(isEvent);
  if (timed.length > 1) {
    throw new Refusal(null, 'Several lists hold outages.', option('sheet', ...timed.map(({ name }) => name)));
  }
  if (timed[0]) return timed[0].items;
  const usual = lists.filter(({ name }) => USUAL_KEY.test(name));
  const isFilled = ({ items }: List): boolean => items.length > 0;
  if (usual.length === 0 && lists.length > 0 && hasTimes(document)) return [document];
  return (usual.find(isFilled) ?? usual[0] ?? lists.find(isFilled))?.items ?? [document];
}

/** Any list of objects whose keys are a table's headers, bare or within an envelope. */
export const plainList: JsonFormat = {
  name: 'JSON',
  entries(document, listName) {
    if (!isRecord(document) && !Array.isArray(document)) return null;
    const items = isRecord(document) ? itemsOf(document, listName) : objectsIn(document);
    return items.map((source) => ({ source, fields: fieldsOf(source) }));
  },
};
