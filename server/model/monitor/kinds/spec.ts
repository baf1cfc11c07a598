import type { z } from 'zod';
import type { FieldPath } from '../../base/errors.js';
import type { AuthName } from '../auth/auth.js';

/** A broken rule that joins several fields. */
export type Breach = [path: FieldPath, hint: string];

/** A kind of monitor. It is pure, so that the form can be drawn from it. Its prober is in probe/kinds/. */
export interface KindSpec<Schema extends z.ZodObject = z.ZodObject> {
  label: string;
  /** Stands under the address in the form. */
  hint: string;
  /** The key that the form proposes for a monitor with no name. */
  key: string;
  /** Its place among the kinds that the form offers. By default it follows the kinds that have one. */
  order?: number;
  /** The URLs that choose this kind. With none, it is chosen by the field that has the kind's name. */
  url?: {
    schemes: string[];
    /** Whether a URL may name no host, as "dns:example.com" does. */
    hostIsOptional?: boolean;
    /** How to mend a URL that parses but does not suit this kind, or null. */
    hintFor?(url: URL): string | null;
  };
  /** Its fields, besides `url` and those of every monitor. Kinds that share a field's name share its schema. */
  schema: Schema;
  /** The ways to sign in that it takes, if it has `auth` and cannot take all. */
  authSchemes?: AuthName[];
  /** It waits to be called, so its interval and timeout are of no interest. */
  isPassive?: boolean;
  /** What the form starts with, where blank fields will not do. */
  start?: Partial<z.output<Schema>> & { url?: string };
  breaches?(settings: z.output<Schema> & { url?: string }): Iterable<Breach>;
}

export function defineKind<Schema extends z.ZodObject>(spec: KindSpec<Schema>): KindSpec<Schema> {
  return spec;
}
