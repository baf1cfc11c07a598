export type Fields = Record<string, unknown>;

/** A row of the table, and the object in the file that it came from. */
export interface Entry {
  source: Fields;
  fields: Fields;
}

export interface JsonFormat {
  name: string;
  /** Null if the document is not in this format. */
  entries(document: unknown): Entry[] | null;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectsIn(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter(isFields) : [];
}
