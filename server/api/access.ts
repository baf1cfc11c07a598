import type { Request } from 'express';
import type { Caller } from '../accounts/caller.js';
import { hasRole, ROLES } from '../model/base/actor.js';
import { identifySession } from '../operations/accounts/session.js';
import type { Context } from '../operations/context.js';
import { identifyAgent } from '../operations/locations/agents.js';
import { identifyToken } from '../operations/tokens/identify-token.js';
import { Refusal } from './refusal.js';
import { originOf } from './request-url.js';
import type { Access } from './route.js';
import { readSessionCookie } from './session-cookie.js';

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

export async function identify(context: Context, request: Request, access: Access): Promise<Caller | null> {
  // Any other scheme is meant for a proxy in front, and leaves the session to speak.
  const bearer = /^Bearer +(.+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  const agent = bearer && access === 'agent' ? await identifyAgent(context, bearer) : null;
  if (agent) return agent;
  if (bearer) return identifyToken(context, bearer);
  const session = readSessionCookie(context, request);
  return session ? identifySession(context, session) : null;
}

/** Throws unless `access` admits the caller. A route that names no known role admits nobody. */
export function requireAccess(access: Access, caller: Caller | null): void {
  if (access === 'public') return;
  if (access === 'agent') {
    if (caller?.isAgent) return;
    throw new Refusal(caller ? 403 : 401, 'Send the token of a location as "Authorization: Bearer TOKEN".');
  }
  if (!caller) throw new Refusal(401, 'Sign in, or send a valid API token as "Authorization: Bearer TOKEN".');
  if (!ROLES.includes(access) || !hasRole(caller, access)) {
    throw new Refusal(
      403,
      `This needs the role ${access}, and yours is ${caller.role}. An admin can change that.`,
    );
  }
}

function isFromAnotherOrigin(context: Context, request: Request): boolean {
  // The browser's own word holds even where a proxy hides the address. It is sent only over HTTPS and loopback.
  const site = request.get('Sec-Fetch-Site');
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  const origin = request.get('Origin');
  if (origin === undefined || site === 'same-origin') return false;
  return origin !== originOf(context, request) && origin !== context.publicUrl;
}

/** Keeps a page on another site from acting with a visitor's session. Scripts send neither header, and pass. */
export function requireOwnOrigin(context: Context, request: Request): void {
  if (SAFE_METHODS.includes(request.method) || !isFromAnotherOrigin(context, request)) return;
  throw new Refusal(
    403,
    'A write from another origin is refused. If Nines is behind a proxy, set PUBLIC_URL to the address in the browser.',
  );
}
