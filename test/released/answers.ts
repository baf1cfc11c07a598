// What of a released answer is promised: its figures, names and states, but not its prose or its estimates.
import { parse } from 'csv-parse/sync';

/** Estimates, and wording that is made as it is read, may get better in a later version. */
const NOT_PROMISED = ['forecast', 'chance', 'warnings', 'runsOutAt', 'thinEvidence', 'remarks'];
/** These follow from how the test asks: at another port, and with the token that it lists. */
const OF_THE_REQUEST = ['next', 'usedAt'];

const isPromised = (path: string) =>
  !path.split(/[./]/).some((name) => [...NOT_PROMISED, ...OF_THE_REQUEST].includes(name));

export function promisedOf(json: unknown): object {
  return JSON.parse(JSON.stringify(json, (name, value) => (isPromised(name) ? value : undefined)));
}

/** Each cell as `row 2, column = value`, since a later version may add columns. */
function cellsOf(csv: string): string[] {
  const rows: Record<string, string>[] = parse(csv, { columns: true, bom: true });
  return rows.flatMap((row, index) =>
    Object.entries(row).flatMap(([name, value]) =>
      isPromised(name) ? `row ${index}, ${name} = ${value}` : [],
    ),
  );
}

/** Each text as `path/of/elements = value`. */
function leavesOf(xml: string): string[] {
  const open: string[] = [];
  return [...xml.matchAll(/<(\/?)(\w+)>([^<]*)/g)].flatMap(([, closes, name, text]) => {
    if (closes) open.pop();
    else open.push(name);
    return text.trim() && isPromised(open.join('/')) ? `${open.join('/')} = ${text}` : [];
  });
}

export const valuesOf = (path: string, text: string) => (path.endsWith('.csv') ? cellsOf : leavesOf)(text);
