import { z } from 'zod';
import type { Problem } from '../model/base/errors.js';
import { validate } from '../model/base/validate.js';
import type { Choice } from './negotiation/negotiate.js';
import { jsonApi } from './negotiation/formats/json-api.js';
import { Refusal } from './refusal.js';
import type { Route } from './route.js';

const NO_QUERY = z.object({});
/** JSON:API keeps paging under `page[…]`. */
const PAGE_MEMBER = /^page\[(limit|cursor)\]$/;

function isForNegotiation(name: string, choice: Choice | null): boolean {
  if (!choice) return false;
  return name === 'format' || (choice.format === jsonApi && /^fields\[\w+\]$/.test(name));
}

function givenQuery(search: URLSearchParams, choice: Choice | null): Record<string, unknown> {
  const names = [...new Set(search.keys())].filter((name) => !isForNegotiation(name, choice));
  return Object.fromEntries(
    names.map((name) => {
      const values = search.getAll(name);
      return [name.replace(PAGE_MEMBER, '$1'), values.length > 1 ? values : values[0]];
    }),
  );
}

function unknownParameters(given: object, schema: z.ZodObject): Problem[] {
  const known = Object.keys(schema.shape);
  const hint = known.length > 0 ? `Remove it, or use one of: ${known.join(', ')}.` : 'Remove it.';
  return Object.keys(given)
    .filter((name) => !known.includes(name))
    .map((name) => ({ path: [name], found: 'is not a known parameter', hint }));
}

export function readQuery(route: Route, url: URL, choice: Choice | null): unknown {
  const schema = route.query ?? NO_QUERY;
  const given = givenQuery(url.searchParams, choice);
  // Others add to public URLs: image proxies to badges, and job runners to heartbeats.
  const unknown = route.access === 'public' ? [] : unknownParameters(given, schema);
  if (unknown.length > 0) throw Refusal.ofFields(400, 'query', unknown);
  const result = validate(schema, given);
  if (!result.ok) throw Refusal.ofFields(400, 'query', result.problems);
  return result.value;
}

/** The URL names the format, so that it gives the same one to a client that follows it without the header. */
export function pageUrl(url: URL, choice: Choice | null, cursor: string): string {
  const next = new URL(url);
  if (choice && !choice.isInUrl && choice.format.name !== 'json') {
    next.searchParams.set('format', choice.format.name);
  }
  next.searchParams.delete('cursor');
  next.searchParams.delete('page[cursor]');
  next.searchParams.set(choice?.format === jsonApi ? 'page[cursor]' : 'cursor', cursor);
  return next.href;
}
