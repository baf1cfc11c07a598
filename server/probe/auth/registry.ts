import { type Auth, type AUTH_SPECS, type AuthName, authNameOf } from '../../model/monitor/auth/auth.js';
import type { AuthSpec } from '../../model/monitor/auth/spec.js';
import type { Connection } from '../../net/connection.js';
import type { Request } from '../../net/http/request.js';
import type { TlsSettings } from '../../net/trust.js';
import { importLate } from '../../runtime/import-late.js';
import type { ProbeContext } from '../outcome.js';
import type { AuthScheme } from './scheme.js';

const SCHEMES: { [Name in AuthName]: () => Promise<{ scheme: AuthScheme<(typeof AUTH_SPECS)[Name]> }> } = {
  aws: importLate(() => import('./aws.js')),
  basic: importLate(() => import('./basic.js')),
  bearer: importLate(() => import('./bearer.js')),
  hmac: importLate(() => import('./hmac.js')),
  oauth2: importLate(() => import('./oauth2.js')),
};

/** A scheme, bound to its settings and to one check. */
export interface Authorizer {
  authorize(request: Request, connection: Connection): Promise<Request>;
  shouldRetry(sent: Request): boolean;
}

/** Call it before the clock of a check starts, as it may have to load the scheme. */
export async function authorizerFor(auth: Auth, check: ProbeContext, tls?: TlsSettings): Promise<Authorizer> {
  const context = { hidden: check.hidden, now: check.now ?? Date.now, tls };
  const name = authNameOf(auth)!;
  const scheme: AuthScheme<AuthSpec> = (await SCHEMES[name]()).scheme;
  return {
    authorize: (request, connection) => scheme.authorize(request, auth[name], context, connection),
    shouldRetry: (sent) => scheme.shouldRetry?.(sent, auth[name], context) ?? false,
  };
}
