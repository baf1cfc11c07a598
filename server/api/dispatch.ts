// The way of every request: who is asking, whether they may, in which format, with what, and then the handler.
import { type Request, type Response, Router } from 'express';
import type { Caller } from '../accounts/caller.js';
import { validate } from '../model/base/validate.js';
import type { Context } from '../operations/context.js';
import { identify, requireAccess, requireOwnOrigin } from './access.js';
import { readBody } from './body.js';
import { formatsOf } from './negotiation/formats.js';
import { negotiate } from './negotiation/negotiate.js';
import { pageUrl, readQuery } from './query.js';
import { createRateLimit } from './rate-limit.js';
import { Refusal } from './refusal.js';
import { urlOf } from './request-url.js';
import type { Route } from './route.js';
import { sendAnswer } from './send.js';
import { readIfMatch, refuseIfNoneMatch, requireIfMatch } from './versions.js';

type Gate = Pick<Route, 'access' | 'ignoresCaller'>;

const notFound = (): Refusal =>
  new Refusal(404, 'There is nothing at this address. /api/docs lists the routes.');

function pathsOf(route: Route): string[] {
  const suffixes = route.resource ? formatsOf(route).flatMap(({ suffix }) => suffix ?? []) : [];
  return [...suffixes.map((suffix) => route.path + suffix), route.path];
}

function readParams(route: Route, request: Request): unknown {
  // Nothing stored has such a name, and Postgres would refuse to look for it.
  if (Object.values(request.params).some((value) => value.includes('\0'))) throw notFound();
  if (!route.params) return undefined;
  const result = validate(route.params, { ...request.params });
  if (!result.ok) throw notFound();
  return result.value;
}

async function serve(
  context: Context,
  route: Route,
  actor: Caller | null,
  request: Request,
  response: Response,
): Promise<void> {
  const formats = formatsOf(route);
  if (formats.length > 0) response.vary('Accept');
  const choice = formats.length > 0 ? negotiate(request, formats) : null;
  const url = urlOf(context, request);
  refuseIfNoneMatch(route, request);
  const call = {
    context,
    actor,
    params: readParams(route, request) as never,
    query: readQuery(route, url, choice) as never,
    ifMatch: readIfMatch(route, request),
    ...(await readBody(route, request, response)),
    pageUrl: (cursor: string) => pageUrl(url, choice, cursor),
    request,
    response,
  };
  requireIfMatch(route, request);
  await sendAnswer(await route.handle(call), {
    route,
    choice,
    response,
    url,
    params: request.params as Record<string, string>,
  });
}

function refuseMethod(routes: Route[], request: Request, response: Response): void {
  const methods = routes.flatMap(({ method }) => (method === 'get' ? ['GET', 'HEAD'] : method.toUpperCase()));
  const Allow = [...new Set(methods), 'OPTIONS'].join(', ');
  if (request.method !== 'OPTIONS')
    throw new Refusal(405, `This address takes ${Allow}.`, { headers: { Allow } });
  response.status(204).set({ Allow }).end();
}

export function createRouter(context: Context, routes: Route[]): Router {
  const router = Router({ caseSensitive: true });
  const countRequest = createRateLimit();

  async function admit(
    { access, ignoresCaller }: Gate,
    request: Request,
    response: Response,
  ): Promise<Caller | null> {
    // Answers differ by caller and by the second, so a cache may keep them only to revalidate.
    response.set('Cache-Control', 'private, no-cache');
    const caller = ignoresCaller ? null : await identify(context, request, access);
    await countRequest(caller, request, response);
    requireAccess(access, caller);
    requireOwnOrigin(context, request);
    return caller;
  }

  for (const route of routes) {
    router[route.method](pathsOf(route), async (request, response) => {
      await serve(context, route, await admit(route, request, response), request, response);
    });
  }
  for (const route of routes) {
    const siblings = routes.filter(({ path }) => path === route.path);
    const isPublic = siblings.some(({ access }) => access === 'public');
    router.all(pathsOf(route), async (request, response) => {
      await admit({ access: isPublic ? 'public' : 'viewer' }, request, response);
      refuseMethod(siblings, request, response);
    });
  }
  router.all('/api{/*rest}', async (request, response) => {
    await admit({ access: 'viewer' }, request, response);
    throw notFound();
  });
  return router;
}
