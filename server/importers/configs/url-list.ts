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
const SECTION = /^\[[\p{L}\d _-]+\]$/u;
const NAME_BEFORE_HOST = /^([^=/?]+)=\s*(\S+)$/;
const SEPARATORS = /^[\s,;:|=–-]+|[\s,;:|=–-]+$/g;
/** Stands in a line for its address. */
const GAP = '\0';
const WRAPPED_GAP = /["'“<[(]*\0["'”>\])]*/;
const WRAPPED_NAME = /^(?:["'“]([^"“”]*)["'”]|[<[(]([^<[(]*)[>\])])$/;
const STATUS_COLUMN = /(?:^|[,;|\t]) *([3-5]\d\d) *(?:[,;|\t]|$)/;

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
        !/^(#|\/\/|```|[\s,;[\]-]*$)/.test(line.text) &&
        !(index === 0 && HEADER.test(line.text)) &&
        !SECTION.test(line.text),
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

/** An address with no scheme, alone on its line or as in `shop=example.com`. */
function bareHostIn(line: string): { name: string; host: string } | null {
  if (BARE_HOST.test(line)) return { name: '', host: line };
  const [, name = '', host = ''] = NAME_BEFORE_HOST.exec(line) ?? [];
  // A setting such as `timeout=1.5` is no host.
  return BARE_HOST.test(host) && /\p{L}|(\.\d+){3}/u.test(host) ? { name: name.trim(), host } : null;
}

function nameBeside(url: string, line: string): string {
  const rest = line.replace(url, GAP).replace(WRAPPED_GAP, ' ');
  const name = rest.replace(SEPARATORS, '').replace(WRAPPED_NAME, '$1$2');
  return /^[\s\p{P}]*$/u.test(name) ? '' : name;
}

export function isUrlList(text: string): boolean {
  const lines = linesOf(text);
  const addressed = lines.filter((line) => addressesIn(line.text).length > 0 || bareHostIn(line.text));
  return addressed.length > 0 && addressed.length * 2 >= lines.length;
}

export function readUrlList(fileName: string, text: string, findings: Findings): void {
  for (const line of linesOf(withVariables(text, CAPITALS))) {
    const bare = bareHostIn(line.text);
    const urls = bare ? [`https://${bare.host}`] : addressesIn(line.text);
    const name = bare?.name ?? (urls.length === 1 ? nameBeside(urls[0]!, line.text) : '');
    const status = STATUS_COLUMN.exec(name)?.[1];
    for (const url of urls) {
      findings.add(name || nameOf(url), (draft) => {
        draft.set({ url });
        if (bare) draft.note('change', 'It has no scheme, so it is checked by https://.');
        if (status) draft.note('condition', `If ${status} is the status to expect, add status: [${status}].`);
      });
    }
    if (urls.length === 0) {
      findings.add(`${fileName}:${line.number}`, () => {
        throw new Unfit(
          `"${line.text.slice(0, 60)}" has no address such as https://example.com, tcp://host:port or ping://host.`,
        );
      });
    }
  }
}
