import { isRecord } from '../../model/base/json-walk.js';
import { parseDurationMs } from '../../model/base/duration.js';

/** Why a whole monitor cannot carry over. */
export class Unfit extends Error {}

/** Go's YAML reader, which Gatus and Prometheus use, takes all of these. */
const YES = /^(true|yes|y|on|1)$/i;
const NO = /^(false|no|n|off|0)$/i;

/** Another program's settings. It knows which were never asked for, so that none is dropped in silence. */
export class Fields {
  readonly #values: Record<string, unknown>;
  readonly #asked = new Set<string>();
  readonly #parts = new Map<string, Fields>();

  constructor(
    values: unknown,
    private readonly prefix = '',
  ) {
    this.#values = isRecord(values) ? values : {};
  }

  /** Undefined for a field that is missing or blank. */
  value(name: string): unknown {
    this.#asked.add(name);
    const value = Object.hasOwn(this.#values, name) ? this.#values[name] : undefined;
    return value === null || value === '' ? undefined : value;
  }

  has(name: string): boolean {
    return this.value(name) !== undefined;
  }

  #unfit(name: string, wanted: string): Unfit {
    return new Unfit(`Its ${this.prefix}${name} is not ${wanted}.`);
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    if (typeof value === 'object') throw this.#unfit(name, 'text');
    return value === undefined ? undefined : String(value);
  }

  needed(name: string): string {
    const text = this.text(name)?.trim();
    if (!text) throw new Unfit(`It has no ${this.prefix}${name}.`);
    return text;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !Number.isFinite(Number(text))) throw this.#unfit(name, 'a number');
    return text === undefined ? undefined : Number(text);
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name)?.trim();
    if (text !== undefined && !YES.test(text) && !NO.test(text)) throw this.#unfit(name, 'true or false');
    return text === undefined ? undefined : YES.test(text);
  }

  /** Zero means "not set" to all of these programs. */
  durationMs(name: string): number | undefined {
    const text = this.text(name)?.trim() ?? '0';
    const ms = text === '0' ? 0 : parseDurationMs(text);
    if (ms === null) throw this.#unfit(name, 'a duration such as 30s');
    return ms || undefined;
  }

  list(name: string): unknown[] {
    return [this.value(name) ?? []].flat();
  }

  texts(name: string): string[] {
    const items = this.list(name).filter((item) => item !== null);
    if (items.some((item) => typeof item === 'object')) throw this.#unfit(name, 'a list of texts');
    return items.map(String);
  }

  record(name: string): Record<string, string> {
    const value = this.value(name) ?? {};
    if (!isRecord(value)) throw this.#unfit(name, 'a set of names and values');
    const part = new Fields(value, `${this.prefix}${name}.`);
    return Object.fromEntries(Object.keys(value).map((key) => [key, part.text(key) ?? '']));
  }

  part(name: string): Fields {
    const value = this.value(name) ?? {};
    if (!isRecord(value)) throw this.#unfit(name, 'a set of names and values');
    if (!this.#parts.has(name)) this.#parts.set(name, new Fields(value, `${this.prefix}${name}.`));
    return this.#parts.get(name)!;
  }

  /** For fields that have no bearing on a check, such as an icon. */
  ignore(...names: string[]): void {
    for (const name of names) this.#asked.add(name);
  }

  unread(): string[] {
    const own = Object.entries(this.#values)
      .filter(([name, value]) => !this.#asked.has(name) && ![null, '', false].includes(value as never))
      .map(([name]) => this.prefix + name);
    return [...own, ...[...this.#parts.values()].flatMap((part) => part.unread())];
  }
}
