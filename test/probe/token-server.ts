import type { IncomingMessage } from 'node:http';
import type { ServerOptions } from 'node:https';
import { text } from 'node:stream/consumers';
import { httpTarget } from './targets.js';

interface Options {
  fields?: object;
  wantsBody?: boolean;
  tls?: ServerOptions;
}

/** A token endpoint, and an API that takes its latest token and repeats any other. */
export async function tokenServer({ fields = { expires_in: 3600 }, wantsBody, tls }: Options = {}) {
  const issued: string[] = [];
  const forms: object[] = [];
  const endpoint = await httpTarget(
    async (request, response) => {
      const form = Object.fromEntries(new URLSearchParams(await text(request)));
      forms.push(form);
      const isKnown = wantsBody
        ? form.client_secret === 'client-s3cret' && !request.headers.authorization
        : request.headers.authorization === `Basic ${btoa('probe:client-s3cret')}`;
      if (!isKnown) return response.writeHead(401).end('{"error":"invalid_client"}');
      issued.push(`issued-${issued.length}-zq9`);
      response.end(JSON.stringify({ access_token: issued.at(-1), token_type: 'bearer', ...fields }));
    },
    { tls },
  );
  const isSignedIn = ({ headers }: IncomingMessage) => headers.authorization === `Bearer ${issued.at(-1)}`;
  const api = await httpTarget((request, response) => {
    response.writeHead(isSignedIn(request) ? 200 : 401, { 'content-type': request.headers.accept });
    response.end(JSON.stringify({ heard: request.headers.authorization }));
  });
  // Tokens are kept for the whole process, and a later test may get the same port.
  const tokenUrl = `${endpoint.url}/token/${performance.now()}`;
  const oauth2 = { tokenUrl, clientId: 'probe', clientSecret: 'client-s3cret' };
  return { issued, forms, api, oauth2, monitor: { url: api.url, auth: { oauth2 } } };
}
