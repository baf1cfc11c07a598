import type { Assertion } from '../../model/assertion.js';
import type { Decoded } from '../media/format.js';
import { formatOfType } from '../media/formats.js';
import { lazily } from '../memo.js';
import type { Body } from './body.js';

export const loadJsonPath = lazily(() => import('./json-path.js'));
export const loadXpath = lazily(async () => ({
  ...(await import('./xml-tree.js')),
  ...(await import('./xpath.js')),
}));
export const loadCss = lazily(() => import('./css.js'));

/** Servers label JSON as text or HTML often enough. A body that is no JSON has nothing to match. */
async function guessData(body: Body): Promise<unknown> {
  try {
    return JSON.parse(await body.text());
  } catch {
    return undefined;
  }
}

export function describeSubject({ header, jsonPath, xpath, css }: Assertion): string {
  return header === undefined ? (jsonPath ?? xpath ?? css ?? 'the body') : `the header ${header}`;
}

/** Gives the first match of an assertion's subject, or undefined. Each kind of tree is built at most once. */
export function subjectsIn(
  body: Body,
  decoded: Decoded,
  headers: Record<string, string>,
): (assertion: Assertion) => Promise<unknown> {
  const isXml = (): boolean => body.bytes.length > 0 && formatOfType(body.type)?.name === 'xml';
  const data = lazily(async () => decoded.data ?? guessData(body));
  const page = lazily(async () => (await loadCss()).cssSelectorIn(await body.text(), isXml()));
  const tree = lazily(async () => {
    const [{ parseXmlTree, parseHtmlTree }, text] = [await loadXpath(), await body.text()];
    if (isXml()) return parseXmlTree(text);
    return body.type === 'text/html'
      ? parseHtmlTree(text)
      : parseXmlTree(text).catch(() => parseHtmlTree(text));
  });

  return async ({ header, jsonPath, xpath, css, exists, equals }) => {
    if (header !== undefined)
      return Object.hasOwn(headers, header.toLowerCase()) ? headers[header.toLowerCase()] : undefined;
    if (jsonPath !== undefined) return (await loadJsonPath()).selectJsonPath(jsonPath, await data());
    if (xpath !== undefined) return (await loadXpath()).selectXpath(xpath, await tree());
    if (css !== undefined) return (await page())(css);
    const text = await body.text();
    if (exists !== undefined && text === '') return undefined;
    // Most servers end "OK" with a line break.
    return equals === undefined || equals === text ? text : text.trim();
  };
}
