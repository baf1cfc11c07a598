import { expect, test } from 'vitest';
import { describeProblem } from '../../server/model/base/errors.js';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { networkSchema } from '../../server/model/monitor/network.js';
import { validate } from '../../server/model/base/validate.js';
import { monitorProblems } from '../../server/probe/problems.js';

async function complaintAbout(fields: object) {
  const result = validate(monitorSchema, { key: 'it', url: 'https://shop.example.com', ...fields });
  return (result.ok ? await monitorProblems(result.value) : result.problems).map(describeProblem).join('\n');
}

const languages = Array.from({ length: 26 }, (_, index) => `en-v${index}`);

test.each<[object, RegExp]>([
  [{ url: undefined }, /^url is missing. Give the address/],
  [{ url: 'shop.example.com' }, /^url: Start it with https/],
  [{ url: 'file:///a' }, /^url: Start it with https/],
  [{ url: 'https://a:b/c@shop.example.com', auth: { bearer: 'a' } }, /^url: .*%2F/],
  [{ url: 'tcp://db.example.com' }, /^url: Give a host and a port/],
  [{ url: 'tcp://db.example.com:1', as: ['json'] }, /^as: Remove it. A tcp monitor/],
  [
    { url: 'postgres://db.example.com/a?host=other' },
    /^url: The parameters that a monitor takes are sslmode/,
  ],
  [{ url: 'postgres://db.example.com/a?sslrootcert=ca.pem' }, /^url: Give the authority as tls.ca/],
  [{ url: 'postgres://db.example.com/a?sslmode=maybe' }, /^url: Set sslmode to/],
  [{ url: 'grpc://orders.example.com' }, /^url: Give a port/],
  [{ url: 'grpcs://orders.example.com/grpc.health.v1.Health/Check' }, /^url: .*only the name of a service/],
  [{ url: 'dns://example.com' }, /^url: Give the name to look up/],
  [{ url: 'dns:example.com?type=ANY' }, /^url: .*one of A, AAAA/],
  [{ url: 'dns:example.com', expect: [{ css: 'a', exists: true }] }, /^expect\[0\].css.*Remove it/],
  [{ url: 'ping://router.example.com:80' }, /^url: A ping has no port/],
  [{ heartbeat: { every: '1h' } }, /^heartbeat: A monitor has a url or a heartbeat/],
  [{ headers: { 'X Y': 'a' } }, /^headers.X Y: A header’s name/],
  [{ headers: { A: 'a\r\nB: b' } }, /^headers.A: Use one line/],
  [{ headers: { A: 'a', a: 'b' } }, /^headers.a: .*twice/],
  [{ headers: { 'Content-Length': '1' } }, /^headers.Content-Length: Remove it/],
  [{ auth: {} }, /^auth: Give exactly one of: .*basic, bearer/],
  [{ url: 'https://a:b@shop.example.com', auth: { bearer: 'a' } }, /^auth: The URL has credentials too/],
  [{ tls: { cert: 'a' } }, /^tls: .*both cert and key/],
  [{ status: ['299-200'] }, /^status\[0\] is "299-200". Give a status/],
  [{ status: [99] }, /^status\[0\] is 99. Give a status/],
  [{ maxBody: 5 }, /^maxBody is 5. Write a number and a unit/],
  [{ maxBody: '101MB' }, /^maxBody .*between 1B and 100MB/],
  [{ as: ['jsno'] }, /^as\[0\] is "jsno". Use one of: json/],
  [{ as: [{ type: 'image/*' }] }, /^as\[0\].type .*one full media type/],
  [{ as: ['json', { type: 'json' }] }, /^as\[1\]: An earlier entry/],
  [{ as: ['image/png'], negotiate: 'suffix' }, /^as\[0\] .*Only a short name/],
  [{ as: ['json', 'xml'], languages }, /^as: .*at most 50/],
  [{ as: [{ type: 'protobuf', message: 'A' }] }, /^as\[0\]: Give both proto and message/],
  [{ as: [{ type: 'protobuf', proto: 'message {', message: 'A' }] }, /^as\[0\].proto is not valid[^\n]*$/],
  [{ as: [{ type: 'protobuf', proto: 'message B {}', message: 'A' }] }, /^as\[0\].message is not valid/],
  [{ languages: ['de_DE'] }, /^languages\[0\] is "de_DE"/],
  [{ method: 'HEAD', expect: [{ contains: 'a' }] }, /^method .*has no body/],
  [{ expect: [{ css: 'a' }] }, /^expect\[0\]: Add one comparison/],
  [{ expect: [{ atLeast: 1, atMost: 2 }] }, /^expect\[0\]: Give atLeast and atMost an assertion each/],
  [{ expect: [{ css: 'a', xpath: 'a', exists: true }] }, /^expect\[0\]: Give xpath and css/],
  [{ expect: [{ jsonPath: 'items', exists: true }] }, /^expect\[0\].jsonPath is not valid/],
  [{ expect: [{ xpath: '/a[', exists: true }] }, /^expect\[0\].xpath is not valid/],
  [{ expect: [{ css: 'a[', exists: true }] }, /^expect\[0\].css is not valid/],
  [{ as: [{ type: 'text', expect: [{ matches: '(?=a)' }] }] }, /^as\[0\].expect\[0\].matches .*look-around/],
])('%j is refused with its place and its mend', async (fields, complaint) => {
  expect(await complaintAbout(fields)).toMatch(complaint);
});

test.each([
  { deny: ['10.0.0.0/33'] },
  { deny: ['shop.example.com'] },
  { canary: 'example.com' },
  { resolvers: ['10.0.0.2:0'] },
])('the network rules %j are refused', (rules) => expect(validate(networkSchema, rules).ok).toBe(false));
