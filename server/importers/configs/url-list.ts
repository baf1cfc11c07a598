// A URL on each line, perhaps with a name before or after it.
import type { Findings } from './draft.js';
import { Unfit } from './fields.js';
import { nameOf } from './requests.js';
import { CAPITALS, withVariables } from './variables.js';

const MAX_LINE_CHARACTERS = 5000;
const ADDRESS = /\b(?:[a-z][a-z\d+]{1,15}:\/\/|dns:(?=\S))[^\s"<>“”]+/gi;
const BARE_HOST = /^(?:[\p{L}\d-]{1,63}\.)+[\p{L}\d-]{1,63}(?::\d+)?(?:[/?]\S*)?$/u;
const HEADER = /^\W*(?:(?:name|url|address|site|website|link)s?\W*){1,2}$/i;
const BULLET = /^(?:[-*•]|\d+[.)])\s+/;
const SEPARATORS = /^[\s,;:|=–"'“”<>[\]()-]+|[\s,;:|=–"'“”<>[\](-]+$/g;

interface Line {
  number: number;
  text: string;
}

function linesOf(text: string): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: line.trim().slice(0, MAX_LINE_CHARACTERS) }))
    .filter(
      (line, index) =>
        !/^(#|\/\/|```|[\s,;[\]-]*$)/.test(line.text) && !(index === 0 && HEADER.test(line.text)),
    )
    .map((line) => ({ ...line, text: line.text.replace(BULLET, '').replace(/\s#.*/, '') }));
}

/** Without the punctuation of the list around it. */
function addressesIn(line: string): string[] {
  return line
    .split(/[,;](?=\s*\w+:\/\/)/)
    .flatMap((part) => part.match(ADDRESS) ?? [])
    .map((address) => address.replace(address.includes('(') ? /[,;']+$/ : /[,;')]+$/, ''));
}

export function isUrlList(text: string): boolean {
  const lines = linesOf(text);
  const addressed = lines.filter((line) => addressesIn(line.text).length > 0 || BARE_HOST.test(line.text));
  return addressed.length > 0 && addressed.length * 2 >= lines.length;
}

export function readUrlList(fileName: string, text: string, findings: Findings): void {
  for (const line of linesOf(withVariables(text, CAPITALS))) {
    const isBare = BARE_HOST.test(line.text);
    const urls = isBare ? [`https://${line.text}`] : addressesIn(line.text);
    const name = urls.length === 1 && !isBare ? line.text.replace(urls[0]!, ' ').replace(SEPARATORS, '') : '';
    for (const url of urls) {
      findings.add(name || nameOf(url), (draft) => {
        draft.set({ url });
        if (isBare) draft.note('change', 'It has no scheme, so it is checked by https://.');
      });
    }
    if (urls.length === 0) {
      findings.add(`${fileName}:${line.number}`, () => {
        throw new Unfit(`"${line.text.slice(0, 60)}" has no address.`);
      });
    }
  }
}
