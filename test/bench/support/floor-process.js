// The least that Node can do: each URL once an interval on a new connection, with nothing judged or stored.
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { createSecureContext } from 'node:tls';

const MAX_SECONDS = 3600;
const urls = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const intervalSeconds = Number(process.argv[3]);
const isHttps = urls[0].startsWith('https');
const client = isHttps ? https : http;
const agent = new client.Agent(
  isHttps ? { maxCachedSessions: 0, secureContext: createSecureContext({ ecdhCurve: 'X25519:P-256' }) } : {},
);

let second = 0;
setInterval(() => {
  if (++second > MAX_SECONDS) process.exit();
  for (let index = second % intervalSeconds; index < urls.length; index += intervalSeconds) {
    client.get(urls[index], { agent }, (response) => response.resume()).on('error', () => {});
  }
}, 1000);
console.log('started');
