// Walks the schema of nines.yaml, so that a field that is added to any spec is tested without being named here.
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { fieldName, type FieldPath } from '../../../server/model/base/errors.js';
import { describeField, field, secret, type Secrecy } from '../../../server/model/base/marks.js';
import { validate } from '../../../server/model/base/validate.js';
import { restoreSecrets } from '../../../server/model/secrets/restore-secrets.js';
import { configSchema } from '../../../server/model/service/config.js';
import { redact } from '../../../server/net/redact.js';
import { secretsIn } from '../../../server/probe/secrets.js';
import { seal, toStored, unseal } from '../../../server/store/services/sealed-secrets.js';
import { SecretBox } from '../../../server/store/services/secret-box.js';

const box = new SecretBox('a key for these tests');
const WORD = 'hunter2-zq9';
const TEXTS: Record<Secrecy, string> = {
  all: WORD,
  'whole-url': `https://example.com/${WORD}`,
  url: `https://ops:${WORD}@example.com/`,
  link: `/orders?token=${WORD}`,
  header: WORD,
  body: `{"password":"${WORD}"}`,
  pem: `-----BEGIN PRIVATE KEY-----${WORD}`,
  variables: WORD,
};

interface Leaf {
  path: FieldPath;
  secrecy: Secrecy | undefined;
  /** The least settings that have this text at `path`. */
  around(text: string): unknown;
}

function leavesOf(schema: z.ZodType, outer?: Secrecy): Leaf[] {
  const { inner, marks } = describeField(schema);
  const secrecy = marks.secret ?? outer;
  const under = (step: string | number, part: unknown, wrap: (value: unknown) => unknown): Leaf[] =>
    leavesOf(part as z.ZodType, secrecy).map((leaf) => ({
      ...leaf,
      path: [step, ...leaf.path],
      around: (text) => wrap(leaf.around(text)),
    }));
  if (inner instanceof z.ZodUnion) return inner.options.flatMap((one) => leavesOf(one as z.ZodType, secrecy));
  if (inner instanceof z.ZodArray) return under(0, inner.element, (value) => [value]);
  if (inner instanceof z.ZodRecord) return under('X-Shop', inner.valueType, (value) => ({ 'X-Shop': value }));
  if (!(inner instanceof z.ZodObject)) {
    return inner.type === 'string' ? [{ path: [], secrecy, around: (text) => text }] : [];
  }
  const fields = Object.entries(inner.shape);
  const literals = fields.flatMap(([name, one]) => (one instanceof z.ZodLiteral ? [[name, one.value]] : []));
  return fields.flatMap(([name, one]) =>
    under(name, one, (value) => ({ ...Object.fromEntries(literals), [name]: value })),
  );
}

const leaves = leavesOf(configSchema);
const marked = leaves.filter(({ secrecy }) => secrecy).map((leaf) => [fieldName(leaf.path), leaf] as const);

test('every field that is named like a secret or an address is marked', () => {
  const isTelling = ({ path }: Leaf) =>
    /(password|secret\w*|token|bearer|[a-z]key|url|proxy)$/i.test(String(path.at(-1)));
  expect(leaves.filter(isTelling).length).toBeGreaterThanOrEqual(5);
  expect(
    leaves.filter((leaf) => isTelling(leaf) && !leaf.secrecy).map(({ path }) => fieldName(path)),
  ).toEqual([]);
});

test.each(marked)('%s is encrypted, masked, redacted and restored', (_, { secrecy, around }) => {
  const whole = around(TEXTS[secrecy!]);
  const hidden = secrecy === 'variables' ? [WORD] : [];
  const sealed = seal(box, configSchema, whole, undefined, hidden);
  expect(JSON.stringify(sealed)).not.toContain(WORD);
  expect(JSON.stringify(sealed.settings)).toContain('********');
  expect(unseal(box, sealed)?.whole).toEqual(whole);
  expect(restoreSecrets(configSchema, sealed.settings, toStored(box, sealed))).toEqual(whole);
  // A private key is never sent, so nobody can repeat it.
  if (secrecy === 'pem') return;
  expect(redact(`No such thing: /${WORD}`, [...secretsIn(configSchema, whole), ...hidden], 99)).not.toContain(
    WORD,
  );
});

describe('in a schema that Nines has never seen', () => {
  const address = field(z.string(), { secret: 'url' });
  const client = z.object({ url: address, tokenUrl: address.optional(), pin: secret(z.string()).max(20) });
  const pager = (type: string) =>
    z.object({ key: z.string().optional(), type: z.literal(type), pin: secret(z.string()) });
  const pagers = field(z.array(z.discriminatedUnion('type', [pager('a'), pager('b')])), { separate: true });
  const resave = (schema: z.ZodType, whole: unknown, edit: (shown: any) => unknown) => {
    const sealed = seal(box, schema, whole);
    return restoreSecrets(schema, edit(sealed.settings), toStored(box, sealed));
  };

  test('a secret is kept only while every destination stays the same', () => {
    const whole = { url: 'https://a.example/', tokenUrl: 'https://b.example/', pin: WORD };
    const withFields = (fields: object) => () => resave(client, whole, (shown) => ({ ...shown, ...fields }));
    expect(withFields({ tokenUrl: 'https://b.example/v2' })()).toMatchObject({ pin: WORD });
    expect(withFields({ tokenUrl: 'https://c.example/' })).toThrow('pin: Enter this again');
    expect(withFields({ url: whole.tokenUrl, tokenUrl: whole.url })).toThrow('pin: Enter this again');
  });

  test('an entry keeps its own secret when it moves, and loses it when its type changes', () => {
    const whole = ['one', 'two'].map((key) => ({ key, type: 'a', pin: `pin of ${key}` }));
    expect(resave(pagers, whole, (shown) => shown.slice(1))).toEqual([whole[1]]);
    expect(() => resave(pagers, whole, ([one]) => [{ ...one, type: 'b' }])).toThrow('Enter this again');
  });

  test('an entry that cannot be told from a removed one does not get the secret of that one', () => {
    const whole = ['one', 'two'].map((pin) => ({ type: 'a', pin }));
    expect(resave(pagers, whole, (shown) => shown)).toEqual(whole);
    expect(() => resave(pagers, whole, (shown) => shown.slice(1))).toThrow('Enter the value itself');
  });

  test('an error does not repeat a secret', () => {
    const result = validate(client, { url: '', pin: WORD.repeat(2) });
    expect(result).toMatchObject({ problems: [{ path: ['pin'], found: '' }] });
  });
});
