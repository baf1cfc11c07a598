import type { ReadOption, Remark } from '../../model/importing/outage-file.js';

const MAX_QUOTED_CHARACTERS = 60;
const MAX_LISTED_VALUES = 8;
const MAX_WARNINGS_OF_A_KIND = 5;

/** A file that cannot be read without guessing. The command and the API each word it in their own terms. */
export class Refusal extends Error {
  readonly remark: Remark;
  /** The file's headers, if they are known, for a form to offer as columns. */
  headers: string[] = [];

  constructor(line: number | null, message: string, settledBy?: Remark['settledBy']) {
    super(message);
    this.remark = { line, message, settledBy };
  }
}

export function option(name: ReadOption, ...values: string[]): Remark['settledBy'] {
  return { option: name, values };
}

/** A value from the file, fit to stand in a message. */
export function quote(value: string | number): string {
  const text = String(value);
  return JSON.stringify(
    text.length > MAX_QUOTED_CHARACTERS ? `${text.slice(0, MAX_QUOTED_CHARACTERS)}…` : text,
  );
}

export function quoteSome(values: string[]): string {
  const named = values.slice(0, MAX_LISTED_VALUES).map(quote).join(', ');
  return values.length > MAX_LISTED_VALUES ? `${named} and ${values.length - MAX_LISTED_VALUES} more` : named;
}

/** The remark with its option, which `spell` writes as a flag or as a query parameter. */
export function explain(
  { message, settledBy }: Remark,
  spell: (name: ReadOption, value: string) => string,
): string {
  if (!settledBy) return message;
  return `${message} Settle it with ${settledBy.values.map((value) => spell(settledBy.option, value)).join(' or ')}.`;
}

/** Collects warnings, and keeps a file with the same flaw in every row from flooding the user. */
export class Warnings {
  private readonly kept: Remark[] = [];
  private readonly counts = new Map<string, number>();
  private readonly assumed = new Set<string>();

  /** For something assumed of the whole file: only its first place is named. */
  once(kind: string, remark: () => Remark): void {
    if (!this.assumed.has(kind)) this.kept.push(remark());
    this.assumed.add(kind);
  }

  /** For a flaw of one row. `kind` completes "3 more rows …". */
  each(kind: string, line: number, message: string): void {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MAX_WARNINGS_OF_A_KIND) this.kept.push({ line, message });
  }

  list(): Remark[] {
    const unnamed = [...this.counts]
      .filter(([, count]) => count > MAX_WARNINGS_OF_A_KIND)
      .map(([kind, count]) => ({ line: null, message: `${count} rows in all ${kind}.` }));
    return [...this.kept, ...unnamed];
  }
}
