import { privateAddressSchema, privatePageSchema } from '../../../model/api/status-page.js';
import {
  makePrivateAddress,
  readPrivateAddress,
  revokePrivateAddress,
} from '../../../operations/status/private-address.js';
import { readPrivatePage, renderSentStatement } from '../../../operations/status/read-private-page.js';
import { file, HOLDS_A_SECRET, reply } from '../../answer.js';
import { defineRoute, type Route } from '../../route.js';
import { CONTRACT_PATH, contractParams } from '../../service-path.js';
import { periodIdSchema } from '../ledger/parameters.js';
import { FOR_ANYONE, tokenParams } from './parameters.js';

const PAGE_PATH = '/api/v1/status/private/:token';
const address = { path: `${CONTRACT_PATH}/private-page`, params: contractParams, access: 'editor' } as const;
const UNLISTED = { headers: { ...HOLDS_A_SECRET.headers, 'X-Robots-Tag': 'noindex' } };

export const privatePageRoutes: Route[] = [
  defineRoute({
    ...address,
    method: 'get',
    summary: 'Read the secret address of a contract’s private page',
    response: privateAddressSchema,
    handle: async ({ context, params }) => reply(await readPrivateAddress(context, params), HOLDS_A_SECRET),
  }),
  defineRoute({
    ...address,
    method: 'post',
    summary: 'Give a contract a private page at a new address, which revokes any earlier one',
    response: privateAddressSchema,
    status: 201,
    handle: async ({ context, actor, params }) =>
      reply(await makePrivateAddress(context, actor, params), HOLDS_A_SECRET),
  }),
  defineRoute({
    ...address,
    method: 'delete',
    summary: 'Revoke a contract’s private page',
    handle: ({ context, actor, params }) => revokePrivateAddress(context, actor, params),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: PAGE_PATH,
    summary: 'Read a contract’s private page',
    params: tokenParams,
    response: privatePageSchema,
    handle: async ({ context, params }) => reply(await readPrivatePage(context, params.token), UNLISTED),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: `${PAGE_PATH}/periods/:id/statement.pdf`,
    summary: 'Read a statement in the revision that was last sent to the contract',
    params: tokenParams.extend({ id: periodIdSchema }),
    produces: ['application/pdf'],
    handle: async ({ context, params }) =>
      file({ ...(await renderSentStatement(context, params.token, params.id)), ...UNLISTED }),
  }),
];
