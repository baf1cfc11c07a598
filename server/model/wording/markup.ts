// HTML and XML in which every value is escaped, unless it is itself markup.

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  // A parser would read a bare one as a line feed.
  '\r': '&#13;',
};
/** XML 1.0 cannot hold these, not even as character references. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export const writableInXml = (text: string): string => text.replace(UNWRITABLE, '\ufffd');

export function escapeMarkup(text: string): string {
  return writableInXml(text).replace(/[&<>"'\r]/g, (character) => ENTITIES[character]!);
}

export class Markup {
  constructor(readonly text: string) {}
}

export type MarkupValue = Markup | string | number | boolean | null | undefined | MarkupValue[];

function written(value: MarkupValue): string {
  if (value instanceof Markup) return value.text;
  return Array.isArray(value) ? value.map(written).join('') : escapeMarkup(String(value ?? ''));
}

/** A template tag. Null and undefined give nothing, and a list gives its items one after another. */
export function markup(parts: TemplateStringsArray, ...values: MarkupValue[]): Markup {
  return new Markup(parts.map((part, index) => part + written(values[index])).join(''));
}
