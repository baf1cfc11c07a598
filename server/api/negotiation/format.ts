import type { z } from 'zod';
import type { Resource } from '../route.js';

export type Item = Record<string, unknown>;

/** The answer of a route, and what a format needs to know about it. */
export interface Content {
  /** As JSON gives it. */
  body: Item;
  schema: z.ZodType;
  /** Undefined for an answer that is no resource, which only the JSON formats give. */
  resource: Resource | undefined;
  /** The parameters of the route's path. */
  params: Record<string, string>;
  url: URL;
}

export interface Format {
  /** For `?format=`. */
  name: string;
  suffix?: string;
  /** The first is given to a client that has no preference among them. */
  types: [string, ...string[]];
  /** Text is sent as UTF-8 and says so. Bytes are sent with the bare media type. */
  render(content: Content): string | Uint8Array | Promise<Uint8Array>;
}

/** The items of an answer that is a page of a list, and otherwise null. */
export function pageItems({ body, resource }: Content): Item[] | null {
  return resource && 'next' in body ? (body[resource.plural] as Item[]) : null;
}
