import type { z } from 'zod';
import type { Instant } from '../../model/base/time.js';
import type { AuthSpec } from '../../model/monitor/auth/spec.js';
import type { Connection } from '../../net/connection.js';
import { type Header, mergeHeaders, type Request } from '../../net/http/request.js';
import type { TlsSettings } from '../../net/trust.js';

/** What a scheme knows of one check. */
export interface AuthContext {
  /** What is added here is kept out of the result. */
  hidden: Set<string>;
  /** The probe's clock, which an agent corrects. */
  now(): Instant;
  tls?: TlsSettings;
}

export interface AuthScheme<Spec extends AuthSpec, Settings = z.output<Spec['schema']>> {
  /**
   * Gives the request as it is sent. It is called for each hop within the origin, and its time counts towards the
   * monitor's timeout. It throws a `Failure` to end the check, and adds what it derives or fetches to `context.hidden`.
   * A request of its own goes by `connection.network`, and is awaited with `connection.waitFor`.
   */
  authorize(
    request: Request,
    settings: Settings,
    context: AuthContext,
    connection: Connection,
  ): Promise<Request>;
  /** Hears that `sent` was answered with 401. If it gives true, the request is authorized and sent once more. */
  shouldRetry?(sent: Request, settings: Settings, context: AuthContext): boolean;
}

export function withHeaders(request: Request, ...headers: Header[]): Request {
  return { ...request, headers: mergeHeaders(request.headers, headers) };
}
