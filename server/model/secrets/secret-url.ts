// The secret parts of a URL: its credentials, and what looks like a credential in its path or query.

/** Stands in for a secret. It is the same for all of them, and a URL can carry it without escaping. */
export const MASK = '********';

const SECRET_IN_NAME =
  /token|secret|passw(or)?d|passphrase|credential|signature|api.?key|access.?key|session|authoriz/i;
const SECRET_WORDS = new Set(['auth', 'bearer', 'code', 'jwt', 'key', 'pass', 'pin', 'pw', 'pwd', 'sig']);
/** Long, and of both letters and digits: a generated key, whatever its name. */
const GENERATED_VALUE = /^(?=.*\d)(?=.*[a-z])[\w.~-]{24,}$/i;
/** In a path it has to be unbroken too, or slugs and UUIDs, which name things, would be masked. */
const GENERATED_RUN = /^(?=.*\d)(?=.*[a-z]).{20,}$/i;
const PATH_WORD = /[\w:~-]+/g;

/** The generated keys in a path, such as the token of a bot or a webhook. */
export function keysInPath(path: string): string[] {
  const words = path.match(PATH_WORD) ?? [];
  return words.filter((word) => word.split(/[^a-z0-9]/i).some((run) => GENERATED_RUN.test(run)));
}

export function maskPath(path: string): string {
  return path.replace(PATH_WORD, (word) => (keysInPath(word).length > 0 ? MASK : word));
}

export function isSecretName(name: string): boolean {
  const words = name.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/);
  return SECRET_IN_NAME.test(name) || words.some((word) => SECRET_WORDS.has(word.toLowerCase()));
}

export function isSecretParameter(name: string, value: string): boolean {
  return value !== '' && (isSecretName(name) || GENERATED_VALUE.test(value));
}

/** Changes values in the query and leaves the rest as it is spelled, which `URLSearchParams` would not. */
function mapQuery(url: URL, change: (name: string, value: string) => string): void {
  if (!url.search) return;
  url.search = url.search.replace(
    /([?&])([^&=]*)=([^&]*)/g,
    (_, lead: string, name: string, value: string) => `${lead}${name}=${change(name, value)}`,
  );
}

/** Works on the text as it was written, as parsing would spell a hidden part in another way. The host stays. */
export function maskAfterHost(text: string, hidden: string[]): string {
  const [start = ''] = /^\w+:\/\/[^/\\?#]*/.exec(text) ?? [];
  const longestFirst = [...hidden].sort((a, b) => b.length - a.length);
  const mask = (rest: string, secret: string): string =>
    rest.replaceAll(secret, `${/^[/?#]/.exec(secret)?.[0] ?? ''}${MASK}`);
  const rest = text.slice(start.length);
  const masked = longestFirst.reduce(mask, rest);
  return start + (masked.startsWith(MASK) ? '/' : '') + masked;
}

/** The URL as it may be shown. One with nothing secret in it stays as it was written. */
export function maskUrl(text: string, hidden: string[] = []): string {
  if (!URL.canParse(text)) return MASK;
  const url = new URL(maskAfterHost(text, hidden));
  // A user name with no password is how some APIs take a token.
  if (url.username && (!url.password || hidden.includes(url.username))) url.username = MASK;
  if (url.password) url.password = MASK;
  // In other schemes the path is the name of a database.
  if (url.protocol.startsWith('http')) url.pathname = maskPath(url.pathname);
  mapQuery(url, (name, value) => (isSecretParameter(name, value) ? MASK : value));
  return url.href === new URL(text).href ? text : url.href;
}

/** Knowing a webhook's URL is enough to post to it. The number tells apart webhooks on one host. */
export function maskWholeUrl(text: string, index?: number): string {
  return `${destinationOf(text)}/${MASK}${index === undefined ? '' : `/${index + 1}`}`;
}

/** Who receives what is sent to this URL. `URL.origin` is the same "null" for every Postgres server. */
export function destinationOf(text: string | undefined): string | null {
  if (text === undefined || !URL.canParse(text)) return null;
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

/** Fills the masked parts of an edited URL from the stored one, where it has them. */
export function unmaskUrl(edited: string, stored: string): string {
  const [url, source] = [new URL(edited), new URL(stored)];
  if (url.username === MASK && source.username) url.username = source.username;
  if (url.password === MASK && source.password) url.password = source.password;
  const storedSteps = source.pathname.split('/');
  url.pathname = url.pathname
    .split('/')
    .map((step, index) => (maskPath(storedSteps[index] ?? '') === step ? (storedSteps[index] ?? step) : step))
    .join('/');
  const storedValues: [string, string][] = [];
  mapQuery(source, (name, value) => {
    storedValues.push([name, value]);
    return value;
  });
  mapQuery(url, (name, value) => {
    const index = storedValues.findIndex(([storedName]) => storedName === name);
    const storedValue = index < 0 ? undefined : storedValues.splice(index, 1)[0]?.[1];
    return value === MASK ? (storedValue ?? value) : value;
  });
  return url.href;
}
