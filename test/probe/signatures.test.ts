import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { buildRequest } from '../../server/net/http/request.js';
import { signatureOf } from '../../server/probe/auth/hmac.js';
import { check, type Fields, httpTarget, replyStatus } from './targets.js';

/** What a server on loopback hears of a check at that time. */
async function heard(path: string, fields: Fields, at: string) {
  const { url, requests } = await httpTarget(replyStatus(200));
  expect((await check({ url: url + path, ...fields }, { now: () => Date.parse(at) })).reason).toBeNull();
  return requests[0];
}

test('the signature is that of RFC 9421, appendix B.2.5', async () => {
  const request = buildRequest({
    method: 'POST',
    url: new URL('http://example.com/foo?param=Value&Pet=dog'),
    headers: [
      ['Date', 'Tue, 20 Apr 2021 02:07:55 GMT'],
      ['Content-Type', 'application/json'],
    ],
  });
  const key = {
    keyId: 'test-shared-secret',
    secretBase64: 'uzvJfB4u3N0Jy4T7NZ75MDVcr8zSTInedJtkgcu46YW4XByzNJjxBdtjUkdJPBtbmHhIDi6pcl8jsasjlTMtDQ==',
  };
  expect(await signatureOf(request, ['date', '@authority', 'content-type'], key, 1618884473_000)).toEqual([
    [
      'Signature-Input',
      'sig1=("date" "@authority" "content-type");created=1618884473;keyid="test-shared-secret"',
    ],
    ['Signature', 'sig1=:pxcQw6G3AjtMBQjwo8XzkZf/bws5LelbaMk5rGIGtE8=:'],
  ]);
});

test('a check signs its method, its address as the server sees it, and its body', async () => {
  const auth = { hmac: { keyId: 'k1', secret: 'clé' } };
  const fields = {
    method: 'POST',
    headers: { Host: 'shop.test' },
    body: '{"hello": "world"}',
    auth,
  } as const;
  const { headers } = await heard('/a?b=c#top', fields, '2021-04-20T02:07:53Z');
  const digest = 'sha-256=:X48E9qOokqqrvdts8nOJRJN3OWDUoyWxBf7kbu9DBPE=:';
  const parameters = '("@method" "@target-uri" "content-digest");created=1618884473;keyid="k1"';
  const base = `"@method": POST\n"@target-uri": http://shop.test/a?b=c\n"content-digest": ${digest}\n"@signature-params": ${parameters}`;
  expect(headers).toMatchObject({
    'content-digest': digest,
    'signature-input': `sig1=${parameters}`,
    signature: `sig1=:${createHmac('sha256', 'clé').update(base).digest('base64')}:`,
  });
  const bare = await heard('/', { auth }, '2021-04-20T02:07:53Z');
  expect(bare.headers['signature-input']).toContain('("@method" "@target-uri");');
});

const AWS = {
  accessKeyId: 'AKIDEXAMPLE',
  secretAccessKey: 'wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY',
  region: 'us-east-1',
  service: 'service',
};
const SUITE_TIME = '2015-08-30T12:36:00Z';

test.each([
  ['GET', '/', '5fa00fa31553b73ebf1942676e86291e8372ff2a2260956d9b8aae1d763fbf31'],
  ['POST', '/', '5da7c1a2acd57cee7505fc6676e4e544621c30862966e37dddb68e92efbe5d6b'],
  [
    'GET',
    '/?Param2=value2&Param1=value1',
    'b97d918cfa904a5beff61c982a1b6f458b799221646efd99d3219ec94cdf2500',
  ],
] as const)('%s %s has the signature of AWS’s test suite', async (method, path, signature) => {
  const fields = { method, headers: { Host: 'example.amazonaws.com' }, auth: { aws: AWS } };
  expect((await heard(path, fields, SUITE_TIME)).headers.authorization).toBe(
    `AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/20150830/us-east-1/service/aws4_request, SignedHeaders=host;x-amz-date, Signature=${signature}`,
  );
});

test('the signature is that of the ListUsers example in AWS’s IAM guide', async () => {
  const headers = {
    Host: 'iam.amazonaws.com',
    'Content-Type': 'application/x-www-form-urlencoded; charset=utf-8',
  };
  const auth = { aws: { ...AWS, service: 'iam' } };
  const request = await heard('/?Action=ListUsers&Version=2010-05-08', { headers, auth }, SUITE_TIME);
  expect(request.headers.authorization).toContain(
    '5d672d79c15b13162d9279b0855cfba6789a8edb4c82c400e06b5924a6f2b5d7',
  );
});

test('S3 gets the hash of the body, a session token is signed, and a body gets no type of its own', async () => {
  const auth = { aws: { ...AWS, service: 's3', sessionToken: 'for-an-hour' } };
  const { url, headers } = await heard('/a[1]?q=b+c|%', { method: 'PUT', body: 'abc', auth }, SUITE_TIME);
  expect(url).toBe('/a%5B1%5D?q=b%20c%7C%25');
  expect(headers['x-amz-content-sha256']).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
  expect(headers['x-amz-security-token']).toBe('for-an-hour');
  expect(headers.authorization).toContain('=host;x-amz-content-sha256;x-amz-date;x-amz-security-token,');
  expect(headers['content-type']).toBeUndefined();
});
