import { MAX_COLUMNS } from '../limits.js';
import { ranked } from '../table/columns.js';
import { readHeader, type Role } from '../table/headers.js';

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
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectsIn(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter(isFields) : [];
}

/** Whether its keys name a start, and an end or a duration. */
export function hasTimes(fields: Fields): boolean {
  const headers = Object.keys(fields).slice(0, MAX_COLUMNS).map(readHeader);
  const has = (role: Role): boolean => ranked(headers, role).length > 0;
  return has('start') && (has('end') || has('duration'));
}
