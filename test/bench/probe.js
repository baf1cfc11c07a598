// The CPU that one passing check costs, against a bare request on a new connection.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { createSecureContext } from 'node:tls';
import { monitorSchema } from '../../dist/server/model/monitor/monitor.js';
import { probe } from '../../dist/server/probe/probe.js';
import { makeCertificate } from '../support/certificates.js';

const ROUNDS = 5;
const AT_ONCE = 20;
const BODY = JSON.stringify({ items: Array.from({ length: 20 }, (_, id) => ({ id, stock: 3 })) });

/** The target has a process of its own, so that its CPU is not counted. */
async function serve(tls) {
  const answer = (_request, response) => response.setHeader('content-type', 'application/json').end(BODY);
  const servers = [http.createServer(answer), https.createServer(tls, answer)];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  process.on('disconnect', () => process.exit()).send(servers.map((server) => server.address().port));
}

function bareRequest(client, options) {
  return () =>
    new Promise((resolve, reject) => {
      client.get(options, (response) => response.resume().on('end', resolve)).on('error', reject);
    });
}

function check(fields) {
  const monitor = monitorSchema.parse({ key: 'bench', ...fields });
  const options = { network: { deny: [] } };
  return async () => {
    const { status, message } = await probe(monitor, options);
    if (status !== 'up') throw new Error(message);
  };
}

async function microsecondsEach(act, count) {
  const before = process.cpuUsage();
  const lane = async () => {
    for (let done = 0; done < count / AT_ONCE; done++) await act();
  };
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / count;
}

/** The rounds take turns, so that a busy moment or a cold compiler favours none. The first act is the floor. */
async function compare(count, acts) {
  const rows = Object.entries(acts).map(([name, act]) => ({ name, act, costs: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { act, costs } of rows) costs.push(await microsecondsEach(act, count));
  }
  const medians = rows.map(({ costs }) => costs.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
  rows.forEach(({ name }, index) => {
    const cost = `${medians[index].toFixed(0).padStart(6)} µs of CPU`;
    console.log(`${name.padEnd(28)}${cost}  ${(medians[index] / medians[0]).toFixed(2)} of bare`);
  });
}

async function measure() {
  const root = makeCertificate({ name: 'root' });
  const target = fork(import.meta.filename, ['target'], { execArgv: [] });
  target.send(makeCertificate({ issuer: root }));
  const [[httpPort, httpsPort]] = await once(target, 'message');
  const host = '127.0.0.1';
  const url = `http://${host}:${httpPort}/`;
  await compare(1000, {
    'bare node:http': bareRequest(http, { host, port: httpPort, agent: new http.Agent() }),
    check: check({ url }),
    'check as JSON': check({ url, as: ['json'] }),
    'check with a JSONPath': check({
      url,
      as: ['json'],
      expect: [{ jsonPath: '$.items[0].stock', atLeast: 1 }],
    }),
  });
  const bareHttps = (settings) => {
    const secureContext = createSecureContext({ ca: root.cert, ...settings });
    const agent = new https.Agent({ maxCachedSessions: 0, secureContext });
    return bareRequest(https, { host, port: httpsPort, agent });
  };
  await compare(200, {
    'bare node:https with X25519': bareHttps({ ecdhCurve: 'X25519:P-256' }),
    'node:https as it comes': bareHttps({}),
    'check over HTTPS': check({ url: `https://${host}:${httpsPort}/`, tls: { ca: root.cert } }),
  });
  target.disconnect();
}

if (process.argv[2] === 'target') process.once('message', serve);
else await measure();
