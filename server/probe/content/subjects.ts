import { importLate } from '../../runtime/import-late.js';
import type { Assertion } from '../../model/monitor/assertion.js';
import type { Decoded } from '../media/format.js';
import { formatOfType } from '../media/formats.js';
import { jsonDataOf } from '../media/json.js';
import { lazily } from '../../runtime/memo.js';
import type { Body } from './body.js';
import { namesImpliedTag, withImpliedTags } from './implied-tags.js';

export const loadJsonPath = importLate(() => import('./json-path.js'));
export const loadXpath = importLate(async () => ({
  ...(await import('./xml-tree.js')),
  ...(await import('./xpath.js')),
}));
export const loadCss = importLate(() => import('./css.js'));

/** Servers label JSON as text or HTML often enough. A body that is no JSON has nothing to match. */
async function guessData(body: Body): Promise<unknown> {
  try {
    return jsonDataOf(await body.text()).data;
  } catch {
    return undefined;
  }
}

export function describeSubject({ header, jsonPath, xpath, css }: Assertion): string {
  return header === undefined ? (jsonPath ?? xpath ?? css ?? 'the body') : `the header ${header}`;
}

/** Gives the first match of an expression in a page or an XML document. Each tree is built at most once. */
function markupIn(type: string, readText: () => Promise<string>) {
  const isXml = formatOfType(type)?.name === 'xml';
  const page = lazily(async () => (await loadCss()).cssSelectorIn(await readText(), isXml));
  const tree = lazily(async () => {
    const [{ parseXmlTree, parseHtmlTree }, text] = [await loadXpath(), await readText()];
    if (isXml && text !== '') return parseXmlTree(text);
    return type === 'text/html' ? parseHtmlTree(text) : parseXmlTree(text).catch(() => parseHtmlTree(text));
  });
  return async ({ xpath, css }: Assertion): Promise<string | undefined> =>
    xpath === undefined ? (await page())(css!) : (await loadXpath()).selectXpath(xpath, await tree());
}

/** Gives the first match of an assertion's subject, or undefined. */
export function subjectsIn(
  body: Body,
  decoded: Decoded,
  headers: Record<string, string>,
): (assertion: Assertion) => Promise<unknown> {
  const data = lazily(async () => decoded.data ?? guessData(body));
  const asWritten = markupIn(body.type, () => body.text());
  const asBrowsersShowIt = markupIn(body.type, async () => withImpliedTags(await body.text()));

  return async (assertion) => {
    const { header, jsonPath, xpath, css, exists, equals } = assertion;
    if (header !== undefined)
      return Object.hasOwn(headers, header.toLowerCase()) ? headers[header.toLowerCase()] : undefined;
    if (jsonPath !== undefined) return (await loadJsonPath()).selectJsonPath(jsonPath, await data());
    const expression = xpath ?? css;
    if (expression !== undefined) {
      const needsImpliedTags = body.type === 'text/html' && namesImpliedTag(expression);
      return (needsImpliedTags ? asBrowsersShowIt : asWritten)(assertion);
    }
    const text = await body.text();
    if (exists !== undefined && text === '') return undefined;
    // Most servers end "OK" with a line break.
    return equals === undefined || equals === text ? text : text.trim();
  };
}
