import type { z } from 'zod';
import type { AuthSpec } from '../../model/monitor/auth/spec.js';
import { type Header, mergeHeaders, type Request } from '../../net/http/request.js';
import type { ProbeContext } from '../outcome.js';

export interface AuthScheme<Spec extends AuthSpec, Settings = z.output<Spec['schema']>> {
  /**
   * Gives the request as it is sent. It is called for each hop within the origin, and its time counts towards the
   * monitor's timeout. It throws a `Failure` to end the check, and adds what it derives or fetches to `context.hidden`.
   */
  authorize(request: Request, settings: Settings, context: ProbeContext): Promise<Request>;
  /** Hears that `sent` was answered with 401. If it gives true, the request is authorized and sent once more. */
  shouldRetry?(sent: Request, settings: Settings, context: ProbeContext): boolean;
}

export function withHeaders(request: Request, ...headers: Header[]): Request {
  return { ...request, headers: mergeHeaders(request.headers, headers) };
}
