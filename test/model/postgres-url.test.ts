// The expected values are what psql makes of the same text.
import { expect, test } from 'vitest';
import { readPostgresUrl, tlsPlanOf } from '../../server/model/base/postgres-url.js';

test.each([
  ['postgresql://app@/db?host=/socket', { user: 'app', dbname: 'db', host: '/socket' }],
  ['postgresql://%2Frun%2Fpg:5433', { host: '/run/pg', port: '5433' }],
  ['postgres://a:1,[::1],c:3/db', { host: 'a,::1,c', port: '1,,3', dbname: 'db' }],
  ['postgres://u:a+b?c#d%2F:e@h', { user: 'u', password: 'a+b?c#d/:e', host: 'h' }],
  ['postgres://h/a?dbname=b&password=x+y@z', { host: 'h', dbname: 'b', password: 'x+y@z' }],
  ['postgres://h?ssl=true', { host: 'h', sslmode: 'require' }],
  [String.raw`host=h port = 1 password='it\'s a b'`, { host: 'h', port: '1', password: "it's a b" }],
])('%s is read as psql reads it', (text, parameters) => {
  expect(readPostgresUrl(text)).toEqual(parameters);
});

test.each(['mysql://u:sesame@h/db', "password='sesame", 'postgres://u:sesame@::1/db'])(
  '%s is refused without repeating it',
  (text) => expect(() => readPostgresUrl(text)).toThrow(/^(Give a URL|Write each address)(?!.*sesame)/),
);

test.each([
  [{}, false, [true, false], 'nothing'],
  [{ sslmode: 'allow' }, false, [false, true], 'nothing'],
  [{ sslmode: 'require' }, false, [true], 'nothing'],
  [{ sslmode: 'require' }, true, [true], 'authority'],
  [{ sslmode: 'verify-ca' }, true, [true], 'authority'],
  [{ sslmode: 'verify-full' }, true, [true], 'name'],
  [{ sslrootcert: 'system' }, false, [true], 'name'],
])('%o, with a root certificate: %s, tries TLS %j and verifies: %s', (parameters, hasRoot, tries, verify) => {
  expect(tlsPlanOf(parameters, hasRoot)).toMatchObject({ tries, verify });
});

test("the system's authorities are refused with a mode that checks no name", () => {
  expect(() => tlsPlanOf({ sslrootcert: 'system', sslmode: 'require' }, false)).toThrow('verify-full');
});
