// What follows from the registry: which kind a monitor is, and which fields the kinds have between them.
import { z } from 'zod';
import * as registry from './registry.js';
import type { KindSpec } from './spec.js';

export type Kinds = typeof registry;
export type MonitorKind = keyof Kinds;

export const KINDS: Record<MonitorKind, KindSpec> = { ...registry };
export const KIND_NAMES = (Object.keys(KINDS) as MonitorKind[]).sort(
  (a, b) => (KINDS[a].order ?? Number.MAX_VALUE) - (KINDS[b].order ?? Number.MAX_VALUE),
);
export const KIND_BY_SCHEME = new Map(
  KIND_NAMES.flatMap((kind) => KINDS[kind].url?.schemes.map((scheme) => [scheme, kind] as const) ?? []),
);
const KINDS_WITHOUT_URL = KIND_NAMES.filter((kind) => !KINDS[kind].url);

export function kindOfUrl(url: string): MonitorKind | undefined {
  return KIND_BY_SCHEME.get(url.slice(0, Math.max(0, url.indexOf(':'))).toLowerCase());
}

/** The kind whose name is a field of this monitor, as `heartbeat` is. */
export function kindNamedIn(monitor: Record<string, unknown>): MonitorKind | undefined {
  return KINDS_WITHOUT_URL.find((kind) => monitor[kind] !== undefined);
}

/** A URL that is still being typed counts as HTTP. */
export function kindOf(monitor: { url?: string }): MonitorKind {
  return (monitor.url === undefined ? kindNamedIn(monitor) : kindOfUrl(monitor.url)) ?? 'http';
}

export function takesField(kind: MonitorKind, name: string): boolean {
  return name === 'url' ? KINDS[kind].url !== undefined : name in KINDS[kind].schema.shape;
}

type Intersection<Union> = (Union extends unknown ? (one: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
type Shapes = Intersection<Kinds[MonitorKind]['schema']['shape']>;
type KindFields = { [Name in keyof Shapes]: z.ZodOptional<Extract<Shapes[Name], z.ZodType>> };

/** A monitor is one flat object, so here every field of every kind is optional. */
export function fieldsOfAllKinds(): KindFields {
  const fields = new Map<string, z.ZodType>();
  const descriptions = new Map<string, string>();
  for (const kind of KIND_NAMES) {
    for (const [name, schema] of Object.entries<z.ZodType>(KINDS[kind].schema.shape)) {
      const inner = schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType) : schema;
      if ((fields.get(name) ?? inner) !== inner) {
        throw new TypeError(`${kind}.${name}: another kind has a field of that name. Share its schema.`);
      }
      if (inner instanceof z.ZodDefault || inner instanceof z.ZodPrefault) {
        throw new TypeError(`${kind}.${name}: every kind would get this default. Apply it in the prober.`);
      }
      fields.set(name, inner);
      if (schema.description && !descriptions.has(name)) descriptions.set(name, schema.description);
    }
  }
  const shape = [...fields].map(([name, schema]) => {
    const description = descriptions.get(name);
    return [name, description ? schema.optional().describe(description) : schema.optional()];
  });
  return Object.fromEntries(shape) as KindFields;
}
