import { MASK } from '../model/secrets/secret-url.js';
import { memoByText } from '../runtime/memo.js';

const REMEMBERED_PATTERNS = 1000;
/** A shorter secret is masked only as a whole word. */
const MIN_INFIX_CHARACTERS = 4;
/** A longer secret is matched as it is, since its pattern would be too large to compile. */
const MAX_ESCAPABLE_CHARACTERS = 500;
/** No spelling of one character is longer than its four bytes, percent-encoded. */
const MAX_SPELLING_CHARACTERS = 12;
const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A pattern for one character, as it is or as a URL, JSON or HTML escapes it. */
function anySpelling(character: string): string {
  if (/[a-z0-9]/i.test(character)) return character;
  const point = character.codePointAt(0)!;
  const units = character.split('').map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const spellings = [
    character,
    Buffer.from(character).toString('hex').replace(/../g, '%$&'),
    Buffer.from(character).toString('latin1'),
    units.join(''),
    JSON.stringify(character).slice(1, -1),
    ...(character === '/' ? ['\\/'] : character === ' ' ? ['+'] : []),
    ...(character in ENTITIES ? [`&${ENTITIES[character]};`] : []),
  ];
  const longestFirst = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  return `(?:&#0{0,3}${point};|&#x0{0,3}${point.toString(16)};|${longestFirst.map(literal).join('|')})`;
}

function patternOf(secret: string): string {
  if (secret.length > MAX_ESCAPABLE_CHARACTERS) return literal(secret);
  const spelled = [...secret].map(anySpelling).join('');
  if (secret.length < MIN_INFIX_CHARACTERS) return `(?<![a-z0-9])${spelled}(?![a-z0-9])`;
  return `${spelled}|${literal(Buffer.from(secret).toString('base64').replace(/=+$/, ''))}`;
}

const patternFor = memoByText(REMEMBERED_PATTERNS, (json) => {
  const longestFirst = (JSON.parse(json) as string[]).sort((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map(patternOf).join('|'), 'gi');
});

/**
 * Makes a target's text fit to store and show: secrets masked, cut after `maxCharacters`, and free of control
 * characters. Cutting and masking go together, since a secret that is cut in two would no longer be found.
 */
export function redact(text: string, secrets: string[], maxCharacters: number): string {
  let shown = '';
  let position = 0;
  if (secrets.length > 0) {
    const reach = maxCharacters + Math.max(...secrets.map(({ length }) => length)) * MAX_SPELLING_CHARACTERS;
    for (const match of text.slice(0, reach).matchAll(patternFor(JSON.stringify(secrets)))) {
      if (match.index >= maxCharacters) break;
      shown += text.slice(position, match.index) + MASK;
      position = match.index + match[0].length;
    }
  }
  shown += text.slice(position, maxCharacters);
  if (text.length > Math.max(position, maxCharacters)) shown += '…';
  return shown.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, '\ufffd');
}
