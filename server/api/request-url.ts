import type { Request } from 'express';
import type { Context } from '../operations/context.js';

const PROXY_HEADERS = ['X-Forwarded-For', 'X-Forwarded-Proto', 'Forwarded'];

/** The origin by which the caller reached Nines. A proxy may hide it, and then it is PUBLIC_URL. */
export function originOf(context: Context, request: Request): string {
  const { publicUrl } = context.environment;
  const seen = `${request.protocol}://${request.host}`;
  if (!request.host || !URL.canParse(seen)) return context.publicUrl;
  const { origin, host } = new URL(seen);
  if (!publicUrl) return origin;
  const isProxied = PROXY_HEADERS.some((name) => request.get(name) !== undefined);
  return isProxied || new URL(publicUrl).host === host ? publicUrl : origin;
}

export function urlOf(context: Context, request: Request): URL {
  const url = new URL(originOf(context, request));
  url.pathname = request.path;
  url.search = /\?.*/.exec(request.originalUrl)?.[0] ?? '';
  return url;
}
