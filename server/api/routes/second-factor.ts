import {
  firstCodeSchema,
  newSecondFactorSchema,
  ownAccountSchema,
  ownPasswordSchema,
  passwordAndCodeSchema,
  recoveryCodesSchema,
} from '../../model/api/account.js';
import {
  beginSecondFactor,
  confirmSecondFactor,
  describeOwnAccount,
  removeSecondFactor,
} from '../../operations/accounts/second-factor.js';
import { HOLDS_A_SECRET, reply } from '../answer.js';
import { clientAddress } from '../rate-limit.js';
import { defineRoute, type Route } from '../route.js';
import { readSessionCookie } from '../session-cookie.js';

const PATH = '/api/v1/account/second-factor';

export const secondFactorRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/account',
    summary: 'Tell whether you have a password and a second factor',
    access: 'viewer',
    response: ownAccountSchema,
    handle: ({ context, actor }) => describeOwnAccount(context, actor),
  }),
  defineRoute({
    method: 'post',
    path: PATH,
    summary: 'Get the secret for an authenticator app',
    access: 'viewer',
    body: ownPasswordSchema,
    response: newSecondFactorSchema,
    async handle({ context, actor, body, request }) {
      const given = { ...body, client: clientAddress(request) };
      return reply(await beginSecondFactor(context, actor, given), HOLDS_A_SECRET);
    },
  }),
  defineRoute({
    method: 'put',
    path: PATH,
    summary: 'Turn your second factor on with its first code, which ends your other sessions',
    access: 'viewer',
    body: firstCodeSchema,
    response: recoveryCodesSchema,
    async handle({ context, actor, body, request }) {
      const given = { ...body, sessionToken: readSessionCookie(context, request) ?? '' };
      return reply(await confirmSecondFactor(context, actor, given), HOLDS_A_SECRET);
    },
  }),
  defineRoute({
    method: 'post',
    path: `${PATH}/removal`,
    summary: 'Remove your second factor',
    access: 'viewer',
    body: passwordAndCodeSchema,
    handle: ({ context, actor, body, request }) =>
      removeSecondFactor(context, actor, { ...body, client: clientAddress(request) }),
  }),
];
