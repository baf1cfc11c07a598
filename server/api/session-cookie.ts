import { parse } from 'cookie';
import type { CookieOptions, Request } from 'express';
import { SESSION_LIFETIME_MS } from '../operations/accounts/session.js';
import type { Context } from '../operations/context.js';
import { originOf } from './request-url.js';
import type { Call } from './route.js';

type Exchange = Pick<Call, 'context' | 'request' | 'response'>;

/** Browsers share cookies among the ports of a host, so a demo would otherwise sign out the Nines beside it. */
export function sessionCookieName(origin: string): string {
  const { port } = new URL(origin);
  return port ? `nines_session_${port}` : 'nines_session';
}

function cookieOptions(origin: string): CookieOptions {
  // Lax, so that a link in an alert mail opens signed in.
  return { httpOnly: true, sameSite: 'lax', secure: origin.startsWith('https:'), path: '/' };
}

export function readSessionCookie(context: Context, request: Request): string | undefined {
  const header = request.get('Cookie');
  return header && parse(header)[sessionCookieName(originOf(context, request))];
}

export function setSessionCookie({ context, request, response }: Exchange, token: string): void {
  const origin = originOf(context, request);
  response.cookie(sessionCookieName(origin), token, {
    ...cookieOptions(origin),
    maxAge: SESSION_LIFETIME_MS,
  });
}

export function clearSessionCookie({ context, request, response }: Exchange): void {
  const origin = originOf(context, request);
  response.clearCookie(sessionCookieName(origin), cookieOptions(origin));
}

/** Ties a sign-in at the provider to the browser that began it. */
function signOnCookie({ context, request }: Exchange): { name: string; options: CookieOptions } {
  const origin = originOf(context, request);
  return {
    name: `${sessionCookieName(origin)}_oidc`,
    options: { ...cookieOptions(origin), path: '/auth/oidc' },
  };
}

export function setSignOnCookie(exchange: Exchange, value: string): void {
  const { name, options } = signOnCookie(exchange);
  exchange.response.cookie(name, value, options);
}

/** Reads it and clears it, as it serves one sign-in. */
export function takeSignOnCookie(exchange: Exchange): string | undefined {
  const { name, options } = signOnCookie(exchange);
  exchange.response.clearCookie(name, options);
  return parse(exchange.request.get('Cookie') ?? '')[name];
}
