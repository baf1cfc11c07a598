import { type Markup, markup } from '../../../model/wording/markup.js';
import { type Format, pageItems } from '../format.js';

/** A map's keys, such as the names of headers, need not be names that XML allows. */
const ELEMENT_NAME = /^[A-Za-z_][\w.-]*$/;

function children(value: unknown): Markup[] {
  if (Array.isArray(value)) return value.map((item) => element('item', item));
  if (typeof value !== 'object') return [markup`${value as string}`];
  return Object.entries(value!).map(([name, field]) => element(name, field));
}

/** A field that is null is left out. */
function element(name: string, value: unknown): Markup {
  if (value === null || value === undefined) return markup``;
  if (!ELEMENT_NAME.test(name)) return markup`<entry name="${name}">${children(value)}</entry>`;
  return markup`<${name}>${children(value)}</${name}>`;
}

export const xml: Format = {
  name: 'xml',
  suffix: '.xml',
  types: ['application/xml', 'text/xml'],
  render(content) {
    const { name, plural } = content.resource!;
    const { [plural]: _items, ...rest } = content.body;
    const items = pageItems(content)?.map((item) => markup`${element(name, item)}\n`);
    const root = items
      ? markup`<${plural}>\n${items}${children(rest)}</${plural}>`
      : element(name, content.body);
    return markup`<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`.text;
  },
};
