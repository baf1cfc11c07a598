import { isRecord } from '../../../model/base/json-walk.js';
import { MAX_COLUMNS } from '../limits.js';
import { ranked } from '../table/columns.js';
import { type Header, readHeader, type Role } from '../table/headers.js';

export type Fields = Record<string, unknown>;

/** A row of the table, and the object in the file that it came from. */
export interface Entry {
  source: Fields;
  fields: Fields;
}

export interface JsonFormat {
  name: string;
  /** Null if the document is not in this format. `listName` chooses among several lists. */
  entries(document: unknown, listName?: string): Entry[] | null;
  /** How many of the things that its pages count a document holds, if those are not the rows. */
  countPaged?(document: unknown): number;
  /** Why the documents may hold only part of the history, where the tool has signs of its own. */
  partial?(documents: unknown[]): string | undefined;
}

export function objectsIn(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** Whether its keys name a start, and an end or a duration. */
export function hasTimes(fields: Fields): boolean {
  const headers = Object.keys(fields).slice(0, MAX_COLUMNS).map(readHeader);
  const has = (role: Role): boolean => ranked(headers, role).length > 0;
  return has('start') && (has('end') || has('duration'));
}

/** Whether its keys name a time and a status. */
export function isEvent(fields: Fields): boolean {
  const headers = Object.keys(fields).slice(0, MAX_COLUMNS).map(readHeader);
  const isTime = ({ ranks, flag }: Header): boolean => ranks.start !== undefined && !flag;
  return headers.some(isTime) && headers.some(({ ranks, flag }) => flag ?? ranks.kind !== undefined);
}
