import { isRecord } from '../../../model/base/json-walk.js';
import { messageOf } from '../../../model/base/errors.js';
import { Refusal } from '../remarks.js';
import { type Cell, checkSize, type Sheet } from '../sheet.js';
import { GROUPED_FORMATS } from './grouped.js';
import { missingPages } from './json-paging.js';
import { labelOf } from './json-records.js';
import type { Entry, Fields } from './json-format.js';
import { plainList } from './json-list.js';
import { statuspage } from './statuspage.js';
import { uptimeRobot } from './uptime-robot.js';

const FORMATS = [statuspage, uptimeRobot, ...GROUPED_FORMATS, plainList];

/** For refusing a huge document before it is parsed. */
const CELLS_FOR_AN_OBJECT = 5;

/** Strings are matched first, so that nothing within one is taken for structure. */
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`;
const STRUCTURE = new RegExp(String.raw`${STRING}|[{}\n]`, 'g');
const TO_TIDY = new RegExp(String.raw`${STRING}|//.*|,(?=\s*[}\]])|[}\]](?=\s*[{[])`, 'g');

/** The line on which each object opens, in the order in which they close: the order of a JSON reviver. */
function objectLines(text: string): number[] {
  const [open, closed]: [number[], number[]] = [[], []];
  let line = 1;
  for (const [token] of text.matchAll(STRUCTURE)) {
    if (token === '\n') line++;
    else if (token === '{') open.push(line);
    else if (token === '}') closed.push(open.pop() ?? line);
  }
  return closed;
}

function parseWithLines(text: string): { document: unknown; lines: Map<Fields, number> } {
  const lines = new Map<Fields, number>();
  try {
    const inOrder = objectLines(text);
    checkSize(0, inOrder.length * CELLS_FOR_AN_OBJECT);
    const document: unknown = JSON.parse(text, (_key, value: unknown) => {
      if (isRecord(value)) lines.set(value, inOrder[lines.size] ?? 1);
      return value;
    });
    return { document, lines };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : null;
    throw new Refusal(line, 'This is not valid JSON. Export the file again, and check that it is whole.');
  }
}

function toCell(value: unknown): Cell {
  const label = labelOf(value);
  return typeof label === 'number' ? label : String(label ?? '');
}

function toSheet(format: string, entries: Entry[], lines: Map<Fields, number>): Sheet {
  const keys = new Set(entries.flatMap(({ fields }) => Object.keys(fields)));
  const headers = entries.length > 0 ? [...keys] : ['start', 'end'];
  checkSize(entries.length, entries.length * headers.length);
  const rows = entries.map(({ source, fields }) => ({
    line: lines.get(source) ?? 1,
    cells: headers.map((header) => toCell(fields[header])),
  }));
  return { format, rows: [{ line: 1, cells: headers }, ...rows] };
}

export function looksLikeJson(text: string): boolean {
  return /^\s*(\/\/.*\n\s*)?(\{\s*["}/]|\[\s*[{\]])/.test(text);
}

/** Drops the comments and last commas that editors leave, and puts commas between documents. Lines stay put. */
function tidy(text: string): string {
  return text.replace(TO_TIDY, (token) =>
    token.startsWith('"') ? token : /^[}\]]/.test(token) ? `${token},` : '',
  );
}

/** One document, or several one after the other: JSON Lines, or an API's pages saved to one file. */
export function readJson(text: string, listName?: string): Sheet {
  const { document, lines } = parseWithLines(`[${tidy(text)}]`);
  const documents = document as unknown[];
  const format = FORMATS.find((one) => documents.every((part) => one.entries(part, listName)));
  if (!format) throw new Refusal(null, 'The JSON holds no list of incidents or outages.');
  const entries = documents.flatMap((part) => format.entries(part, listName)!);
  const paged = format.countPaged
    ? documents.map(format.countPaged).reduce((sum, count) => sum + count)
    : entries.length;
  // In JSON Lines, a field such as `count` is a row's own.
  const envelopes = entries[0]?.source === documents[0] ? [] : documents;
  const partial = format.partial?.(documents) ?? missingPages(envelopes, paged);
  return { ...toSheet(format.name, entries, lines), partial };
}
