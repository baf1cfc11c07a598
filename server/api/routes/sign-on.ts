// The two addresses of OpenID Connect. A browser is at both, so they answer by sending it on.
import { z } from 'zod';
import { SignOnError } from '../../accounts/errors.js';
import { localPath } from '../../model/api/sign-on.js';
import { beginSignOn, finishSignOn } from '../../operations/accounts/sign-on.js';
import type { Context } from '../../operations/context.js';
import { type Reply, reply } from '../answer.js';
import { originOf, urlOf } from '../request-url.js';
import { defineRoute, type Route } from '../route.js';
import { setSessionCookie, setSignOnCookie, takeSignOnCookie } from '../session-cookie.js';

const CALLBACK_PATH = '/auth/oidc/callback';

/** Sends the browser to where `step` says, or back to the sign-in page with the reason. */
async function sendOn(context: Context, step: () => Promise<string>): Promise<Reply<undefined>> {
  const location = await step().catch((error: unknown) => {
    if (!(error instanceof SignOnError)) throw error;
    // Anyone can come without a cookie, and must not fill the log by that.
    context.log[error.failure === 'expired' ? 'debug' : 'warn'](`Single sign-on failed. ${error.message}`);
    return `/sign-in?failure=${error.failure}`;
  });
  return reply(undefined, { location, headers: { 'Cache-Control': 'no-store' } });
}

export const signOnRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/auth/oidc/start',
    summary: 'Begin single sign-on, by sending the browser to the provider',
    access: 'public',
    query: z.object({ next: z.string().optional().describe('The path to open afterwards.') }),
    status: 303,
    handle: (call) =>
      sendOn(call.context, async () => {
        const { context, request, query } = call;
        const redirectUri = (context.environment.publicUrl ?? originOf(context, request)) + CALLBACK_PATH;
        const { url, sealedTicket } = await beginSignOn(context, {
          redirectUri,
          next: localPath(query.next),
        });
        setSignOnCookie(call, sealedTicket);
        return url;
      }),
  }),
  defineRoute({
    method: 'get',
    path: CALLBACK_PATH,
    summary: 'Finish single sign-on: the redirect URI to register at the provider',
    access: 'public',
    status: 303,
    handle: (call) =>
      sendOn(call.context, async () => {
        const { search } = urlOf(call.context, call.request);
        const { token, next } = await finishSignOn(call.context, takeSignOnCookie(call), search);
        setSessionCookie(call, token);
        return next;
      }),
  }),
];
