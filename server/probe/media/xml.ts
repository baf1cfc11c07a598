import type { SaxesParser } from 'saxes';
import { importLate } from '../../runtime/import-late.js';
import { Failure } from '../../net/failure.js';
import type { MediaFormat } from './format.js';

const loadSaxes = importLate(() => import('saxes'));

/** Lets a declared entity stand for its own reference, so that none is ever fetched or expanded. */
function admitEntities(parser: SaxesParser, doctype: string): void {
  const declared = new Set(Array.from(doctype.matchAll(/<!ENTITY\s+([^\s%]+)/g), ([, name]) => name));
  // A DTD that is not fetched may declare any name.
  const hasUnreadPart = /^\s*[^\s[]+\s+(SYSTEM|PUBLIC)\s|<!ENTITY\s+%/.test(doctype);
  const isDeclared = (name: string): boolean =>
    declared.has(name) || (hasUnreadPart && /^[^\s<&]+$/.test(name));
  parser.ENTITIES = new Proxy(parser.ENTITIES, {
    get: (predefined, name: string) => predefined[name] ?? (isDeclared(name) ? `&${name};` : undefined),
  });
}

/** A parser that throws a `Failure` at the first thing that is not well-formed. */
export async function createXmlParser(): Promise<SaxesParser> {
  const parser = new (await loadSaxes()).SaxesParser();
  parser.on('doctype', (doctype) => admitEntities(parser, doctype));
  parser.on('error', ({ message }) => {
    throw new Failure(
      'malformed',
      `The body is not well-formed XML: ${message.replace(/^(\d+):(\d+):/, 'at line $1, column $2,')}`,
    );
  });
  return parser;
}

export const xml: MediaFormat = {
  name: 'xml',
  asks: 'application/xml',
  suffix: '.xml',
  accepts: (type) =>
    type === 'application/xml' ||
    type === 'text/xml' ||
    (type.endsWith('+xml') && type !== 'application/xhtml+xml'),
  marksItsEnd: true,
  quickBytes: 64_000,
  async decode(body) {
    (await createXmlParser()).write(await body.strictText()).close();
    return {};
  },
};
