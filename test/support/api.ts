// The app on a real socket in the test's own process, with a signed-in client for each role.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { BrowserContext } from 'playwright-core';
import { hashToken } from '../../server/accounts/tokens.js';
import { createApp } from '../../server/api/app.js';
import type { Route } from '../../server/api/route.js';
import { sessionCookieName } from '../../server/api/session-cookie.js';
import type { Role } from '../../server/model/base/actor.js';
import { signInAs } from '../../server/operations/accounts/sign-in-as.js';
import type { Context } from '../../server/operations/context.js';
import { cleanUpLater } from './cleanup.js';
import { testContext } from './database.js';

type HeaderValues = Record<string, string>;

export interface Answer {
  status: number;
  headers: Headers;
  /** The media type, without parameters. */
  type: string | undefined;
  bytes: Buffer;
  text: string;
  /** Parsed, if it is JSON. */
  body: any;
}

/** Text and bytes are sent as they are, and any other body as JSON. */
export function apiClient(origin: string, credentials: HeaderValues = {}) {
  async function send(method: string, path: string, body?: unknown, headers?: HeaderValues): Promise<Answer> {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(new URL(path, origin), {
      method,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...credentials,
        ...headers,
      },
      body: isRaw ? (body as string) : JSON.stringify(body),
      redirect: 'manual',
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const type = response.headers.get('content-type')?.split(';')[0];
    const parsed = text && type?.endsWith('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, type, bytes, text, body: parsed };
  }
  const withBody = (method: string) => (path: string, body?: unknown, headers?: HeaderValues) =>
    send(method, path, body, headers);
  return {
    send,
    get: (path: string, headers?: HeaderValues) => send('GET', path, undefined, headers),
    delete: (path: string, headers?: HeaderValues) => send('DELETE', path, undefined, headers),
    post: withBody('POST'),
    put: withBody('PUT'),
    patch: withBody('PATCH'),
  };
}

export type ApiClient = ReturnType<typeof apiClient>;

const NAMES = { viewer: 'Viewer', editor: 'Editor', admin: 'Admin' };

/** The session of viewer@, editor@ or admin@example.com. It outlasts any move of the test's clock. */
async function sessionCookie(context: Context, origin: string, role: Role) {
  const { token } = await signInAs(context, { email: `${role}@example.com`, name: NAMES[role], role });
  await context.db.session.update({
    where: { tokenHash: hashToken(token) },
    data: { expiresAt: new Date('2200-01-01') },
  });
  return { name: sessionCookieName(origin), value: token };
}

/** Serves the app on a context, with nobody signed in. */
export async function serveApp(context: Context, extraRoutes?: Route[]) {
  const server = createServer(createApp(context, extraRoutes)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  context.publicUrl = context.environment.publicUrl ?? origin;
  cleanUpLater(async () => server.close().closeAllConnections());
  return { origin, anonymous: apiClient(origin) };
}

/** It serves the dashboard too, but runs no checks. */
export async function startApi(options: Parameters<typeof testContext>[0] & { extraRoutes?: Route[] } = {}) {
  const parts = await testContext(options);
  const served = await serveApp(parts.context, options.extraRoutes);
  const clientFor = async (role: Role) => {
    const { name, value } = await sessionCookie(parts.context, served.origin, role);
    return apiClient(served.origin, { cookie: `${name}=${value}` });
  };
  return {
    ...parts,
    ...served,
    viewer: await clientFor('viewer'),
    editor: await clientFor('editor'),
    admin: await clientFor('admin'),
  };
}

export type TestApi = Awaited<ReturnType<typeof startApi>>;

/** Signs a browser in to any Nines on the database of `context`. Call it before opening a page. */
export async function signInBrowser(
  browser: BrowserContext,
  { context, origin }: { context: Context; origin: string },
  role: Role = 'admin',
) {
  await browser.addCookies([{ ...(await sessionCookie(context, origin, role)), url: origin }]);
}
