// Signing in and out, and the one-time links that lead to a session.
import type { Caller } from '../../accounts/caller.js';
import {
  linkSchema,
  linkTokenSchema,
  passwordByLinkSchema,
  passwordChangeSchema,
  profileSchema,
  resetRequestSchema,
  type Session,
  sessionSchema,
  setUpSchema,
  signInSchema,
} from '../../model/api/account.js';
import { changePassword, renameSelf } from '../../operations/accounts/own-account.js';
import { requestReset } from '../../operations/accounts/request-reset.js';
import { endSession, type OpenedSession } from '../../operations/accounts/session.js';
import { needsSetUp } from '../../operations/accounts/sign-in-link.js';
import { signIn } from '../../operations/accounts/sign-in.js';
import { createFirstAdmin, describeLink, setPasswordByLink } from '../../operations/accounts/use-link.js';
import type { Context } from '../../operations/context.js';
import { clientAddress } from '../rate-limit.js';
import { type Call, defineRoute, type Route } from '../route.js';
import { clearSessionCookie, readSessionCookie, setSessionCookie } from '../session-cookie.js';
import { secondFactorRoutes } from './second-factor.js';
import { signOnRoutes } from './sign-on.js';

async function describeSession(context: Context, caller: Caller | null): Promise<Session> {
  const user = caller && { name: caller.name, role: caller.role, email: caller.account?.email ?? null };
  const { oidc, passwords } = context.environment;
  return {
    user,
    needsSetUp: await needsSetUp(context),
    singleSignOn: oidc && { provider: oidc.name, passwords },
  };
}

function enter(call: Call, { token, caller }: OpenedSession): Promise<Session> {
  setSessionCookie(call, token);
  return describeSession(call.context, caller);
}

export const sessionRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/session',
    summary: 'Tell who is signed in',
    access: 'public',
    response: sessionSchema,
    handle: ({ context, actor }) => describeSession(context, actor),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/session',
    summary: 'Sign in',
    description:
      'Sets the session cookie. An account with a second factor is answered 422 until `code` is given. Scripts use an API token instead.',
    access: 'public',
    body: signInSchema,
    response: sessionSchema,
    handle: async (call) =>
      enter(call, await signIn(call.context, { ...call.body, client: clientAddress(call.request) })),
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/session',
    summary: 'Sign out',
    access: 'public',
    async handle(call) {
      const token = readSessionCookie(call.context, call.request);
      if (token) await endSession(call.context, token);
      clearSessionCookie(call);
    },
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/password-resets',
    summary: 'Ask for a mail with a link to reset a password',
    description: 'The answer is the same whether or not the address has an account.',
    access: 'public',
    body: resetRequestSchema,
    status: 202,
    handle: ({ context, body, request }) => requestReset(context, body.email, clientAddress(request)),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/links/lookup',
    summary: 'Tell what a one-time link is for, without using it up',
    access: 'public',
    body: linkTokenSchema,
    response: linkSchema,
    handle: ({ context, body }) => describeLink(context, body.token),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/links/setup',
    summary: 'Create the first admin with the link that Nines printed, and sign in',
    access: 'public',
    body: setUpSchema,
    response: sessionSchema,
    handle: async (call) => enter(call, await createFirstAdmin(call.context, call.body)),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/links/password',
    summary: 'Set a password with the link from an invitation or a reset, and sign in',
    access: 'public',
    body: passwordByLinkSchema,
    response: sessionSchema,
    handle: async (call) =>
      enter(
        call,
        await setPasswordByLink(call.context, { ...call.body, client: clientAddress(call.request) }),
      ),
  }),
  defineRoute({
    method: 'patch',
    path: '/api/v1/account',
    summary: 'Change your name',
    access: 'viewer',
    body: profileSchema,
    response: sessionSchema,
    handle: async ({ context, actor, body }) =>
      describeSession(context, await renameSelf(context, actor, body.name)),
  }),
  defineRoute({
    method: 'put',
    path: '/api/v1/account/password',
    summary: 'Change your password, which ends your other sessions',
    access: 'viewer',
    body: passwordChangeSchema,
    response: sessionSchema,
    async handle(call) {
      const { context, actor, body, request } = call;
      return enter(call, await changePassword(context, actor, body.password, clientAddress(request)));
    },
  }),
  ...secondFactorRoutes,
  ...signOnRoutes,
];
