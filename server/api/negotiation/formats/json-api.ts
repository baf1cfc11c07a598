import type { Resource } from '../../route.js';
import { type Content, type Format, type Item, pageItems } from '../format.js';

export const JSON_API = 'application/vnd.api+json';
export const JSON_API_VERSION = { version: '1.1' };

/** JSON:API has two parameters. Nines may ignore any profile, and supports no extension. */
export function hasOnlyUsableParameters(parameters: Record<string, string>): boolean {
  return Object.entries(parameters).every(
    ([name, value]) => name === 'profile' || (name === 'ext' && value.trim() === ''),
  );
}

function resourceObject(item: Item, resource: Resource, { params, url }: Content): object {
  const wanted = url.searchParams.get(`fields[${resource.plural}]`)?.split(',');
  // An attribute may not be called "id" or "type".
  const { id, type, ...attributes } = item;
  return {
    type: resource.plural,
    id: resource.id(item, params),
    attributes: Object.fromEntries(
      Object.entries(attributes).filter(([name]) => wanted?.includes(name) ?? true),
    ),
    meta: id === undefined && type === undefined ? undefined : { id, type },
  };
}

function topLevel(content: Content): object {
  const { body, resource, url } = content;
  if (!resource) return { meta: Array.isArray(body) ? { items: body } : body };
  const items = pageItems(content);
  if (!items) return { data: resourceObject(body, resource, content) };
  const { [resource.plural]: _items, next, ...rest } = body;
  return {
    data: items.map((item) => resourceObject(item, resource, content)),
    links: { self: url.href, next },
    meta: Object.keys(rest).length > 0 ? rest : undefined,
  };
}

export const jsonApi: Format = {
  name: 'jsonapi',
  types: [JSON_API],
  // As bytes, because the media type allows no charset parameter.
  render: (content) => Buffer.from(JSON.stringify({ jsonapi: JSON_API_VERSION, ...topLevel(content) })),
};
