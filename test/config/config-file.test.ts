import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../server/operations/services/read-config.js';
import { packagePath } from '../../server/runtime/package-path.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const HEAD = 'services:\n  - key: shop\n    sla: { target: 99.9 }\n    monitors:\n      - key: home\n';
/** A file whose monitor has these fields, from line 6 on. */
const withFields = (...fields: string[]) => HEAD + fields.map((field) => `        ${field}\n`).join('');
const URL_FIELD = 'url: https://shop.example.com/';
const read = (content: string | Uint8Array, env = {}) => readConfig(scratchFile('nines.yaml', content), env);
const monitorOf = async (content: string, env = {}) => (await read(content, env)).services[0].monitors[0];

test('the example loads', async () => {
  const config = await readConfig(packagePath('examples/nines.yaml'), {
    SHOP_TOKEN: 't',
    DATABASE_PASSWORD: 'p',
  });
  expect(config.services.map(({ key, sla }) => [key, sla.target])).toEqual([
    ['website', 99.5],
    ['shop', 99.9],
    ['invoicing', 99],
  ]);
});

test('a variable keeps characters that mean something in YAML', async () => {
  const value = 'a: b # c, {d} "e" $& ${OTHER}';
  const monitor = await monitorOf(withFields(URL_FIELD, 'auth: { bearer: ${TOKEN} }'), { TOKEN: value });
  expect(monitor.auth).toEqual({ bearer: value });
});

test('a variable is a number or a switch where the field wants one, and text elsewhere', async () => {
  const file = withFields(
    URL_FIELD,
    'audit: ${ON}',
    'auth: { bearer: "${PIN}" }',
    'as: [{ type: json, expect: [{ atLeast: ${PIN} }] }]',
  );
  const { services } = await read(file.replace('99.9', '${TARGET}'), {
    TARGET: '99.95',
    ON: 'true',
    PIN: '007',
  });
  expect(services[0].sla.target).toBe(99.95);
  expect(services[0].monitors[0]).toMatchObject({
    audit: true,
    auth: { bearer: '007' },
    as: [{ expect: [{ atLeast: 7 }] }],
  });
});

test('a default stands in for a variable, $$ escapes one, and a comment needs none', async () => {
  const monitor = await monitorOf(
    withFields('url: https://${HOST:-example.com}/ # ${UNSET}', 'body: $${TEMPLATE} $${a.b} for $5'),
  );
  expect(monitor).toMatchObject({ url: 'https://example.com/', body: '${TEMPLATE} ${a.b} for $5' });
});

test('every missing variable is named with its line', async () => {
  await expect(read(withFields('url: ${BASE}/a', 'body: ${PAYLOAD}'))).rejects.toThrow(
    /nines.yaml:6: services\[0\].monitors\[0\].url needs the environment variable BASE.*\n.*nines.yaml:7: .*PAYLOAD/,
  );
});

test('a refusal names a variable, and never its value', async () => {
  const error = await read(withFields(URL_FIELD, 'interval: ${MIXED_UP}'), { MIXED_UP: 'hunter2' }).catch(
    (thrown) => thrown,
  );
  expect(error.message).toMatch(/:7: .*interval .*MIXED_UP/);
  expect(error.message).not.toContain('hunter2');
});

test('a named file is found beside the config, also through an alias', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'protos'));
  const proto = 'syntax = "proto3";\nmessage Products { string name = 1; }\n';
  scratchFile('protos/shop.proto', proto, folder);
  const file = withFields(
    URL_FIELD,
    'as: &types [{ type: protobuf, proto: protos/shop.proto, message: Products }]',
  );
  const path = scratchFile('nines.yaml', `${file}      - { key: two, ${URL_FIELD}, as: *types }\n`, folder);
  const { monitors } = (await readConfig(path, {})).services[0];
  expect(monitors.map(({ as }) => as)).toMatchObject([[{ proto }], [{ proto }]]);
});

test.each([
  ['a duration with no unit', 'interval: 30', /:7: services\[0\].monitors\[0\].interval is 30. Add a unit/],
  ['a misspelt field', 'intervall: 30s', /:7: .*intervall is not a known field. Did you mean "interval"\?/],
  ['a missing file', 'tls: { ca: nowhere.pem }', /:7: .*tls.ca: .*nowhere.pem: there is no such file/],
  ['a bad JSONPath', 'expect: [{ jsonPath: "$[", exists: true }]', /:7: .*expect\[0\].jsonPath/],
  ['a field given twice', URL_FIELD, /:7: .*Keep one of the two/],
  ['a NUL character', 'body: "a\\0b"', /:7: .*body: Remove the NUL/],
  ['a variable that is not closed', 'body: ${TOKEN', /:7: .*body.*\$\{NAME\}/],
  ['a secret that starts with "!"', 'body: !pass word', /:7: .*Put it in quotes/],
  ['a list that holds itself', 'as: &loop [*loop]', /nines.yaml:.*alias/],
])('%s is refused with its line', async (_, field, message) => {
  await expect(read(withFields(URL_FIELD, field))).rejects.toThrow(message);
});

const CLEAN = withFields(URL_FIELD, 'name: Café');
test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`)],
  ['a code fence around it', Buffer.from(`\`\`\`yaml\n${CLEAN}\`\`\`\n`)],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['no-break spaces from a web page', Buffer.from(CLEAN.replace(/(?<!\{.*) (?!\})/g, '\u00a0'))],
])('a file with %s reads like a clean one', async (_, bytes) => {
  expect((await read(bytes)).services).toEqual((await read(CLEAN)).services);
});

test('a file in a legacy code page is refused at the line that shows it', async () => {
  await expect(read(Buffer.from(CLEAN, 'latin1'))).rejects.toThrow(/:7: this line is not UTF-8/);
});
