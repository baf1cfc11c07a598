// A question for DNS, written as RFC 4501 has it: dns:name?type=MX, or dns://resolver:port/name?type=MX.

/** With the numbers that may stand for them. */
const TYPES = {
  A: 1,
  AAAA: 28,
  CAA: 257,
  CNAME: 5,
  MX: 15,
  NAPTR: 35,
  NS: 2,
  PTR: 12,
  SOA: 6,
  SRV: 33,
  TXT: 16,
};
const MAX_NAME_CHARACTERS = 253;
const LABELS = /^([\p{L}\p{M}\d_*/-]{1,63}\.)+$/u;
const FORMS = 'Write "dns:example.com", or "dns://10.0.0.2/example.com" to ask a resolver of your choice.';

export type RecordType = keyof typeof TYPES;
const TYPE_NAMES = Object.keys(TYPES) as RecordType[];

export interface Question {
  name: string;
  type: RecordType;
}

function nameIn({ pathname }: URL): string | null {
  try {
    const name = decodeURIComponent(pathname.replace(/^\//, '')).replace(/(.)\.$/, '$1');
    const isName = name.length <= MAX_NAME_CHARACTERS && LABELS.test(`${name}.`);
    // Only a delegated reverse zone has a slash in it (RFC 2317).
    return name === '.' || (isName && (!name.includes('/') || /\.arpa$/i.test(name))) ? name : null;
  } catch {
    return null;
  }
}

/** The question, or how to mend the URL. */
export function readDnsUrl(url: URL): Question | { hint: string } {
  const name = nameIn(url);
  if (name === null || url.username || url.password || url.hash)
    return { hint: `Give the name to look up. ${FORMS}` };
  const parts = url.search.slice(1).toUpperCase().split(/[;&]/);
  const [asked = 'TYPE=A', ...others] = parts.filter((part) => part !== '' && !/^CLASS=(IN|1)$/.test(part));
  const type = TYPE_NAMES.find((one) => asked === `TYPE=${one}` || asked === `TYPE=${TYPES[one]}`);
  if (type && others.length === 0) return { name, type };
  return { hint: `After the name, give only ?type= with one of ${TYPE_NAMES.join(', ')}.` };
}
