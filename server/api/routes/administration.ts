// People, API tokens and the audit trail.
import { z } from 'zod';
import {
  auditSchema,
  createdTokenSchema,
  invitationSchema,
  invitedSchema,
  newTokenSchema,
  peopleSchema,
  personSchema,
  roleChangeSchema,
  tokensSchema,
} from '../../model/api/account.js';
import { invite } from '../../operations/accounts/invite.js';
import { changeRole, listPeople, removePerson } from '../../operations/accounts/people.js';
import { listAuditEntries } from '../../operations/audit/list.js';
import { createToken, listTokens, revokeToken } from '../../operations/tokens/manage.js';
import { HOLDS_A_SECRET, reply } from '../answer.js';
import { cutPage, numericCursor, pageQuery, slicePage } from '../paging.js';
import { defineRoute, type Route } from '../route.js';
import { idParams } from '../service-path.js';

export const administrationRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/people',
    summary: 'List people, and those who are invited',
    access: 'admin',
    query: pageQuery,
    response: peopleSchema,
    async handle(call) {
      const { items, next } = slicePage(call, await listPeople(call.context));
      return { people: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/people',
    summary: 'Invite someone by mail',
    description: 'Inviting an address again replaces its earlier invitation.',
    access: 'admin',
    body: invitationSchema,
    response: invitedSchema,
    status: 201,
    handle: async ({ context, actor, body }) => reply(await invite(context, actor, body), HOLDS_A_SECRET),
  }),
  defineRoute({
    method: 'patch',
    path: '/api/v1/people/:id',
    summary: "Change a person's role",
    access: 'admin',
    params: idParams,
    body: roleChangeSchema,
    response: personSchema,
    handle: ({ context, actor, params, body }) => changeRole(context, actor, params.id, body.role),
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/people/:id',
    summary: 'Remove a person, or withdraw an invitation',
    access: 'admin',
    params: idParams,
    handle: ({ context, actor, params }) => removePerson(context, actor, params.id),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/tokens',
    summary: 'List API tokens',
    access: 'admin',
    query: pageQuery,
    response: tokensSchema,
    async handle(call) {
      const { items, next } = slicePage(call, await listTokens(call.context));
      return { tokens: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/tokens',
    summary: 'Create an API token',
    access: 'admin',
    body: newTokenSchema,
    response: createdTokenSchema,
    status: 201,
    handle: async ({ context, actor, body }) =>
      reply(await createToken(context, actor, body), HOLDS_A_SECRET),
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/tokens/:id',
    summary: 'Revoke an API token',
    access: 'admin',
    params: idParams,
    handle: ({ context, actor, params }) => revokeToken(context, actor, params.id),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/audit',
    summary: 'Read the audit trail, newest first',
    access: 'admin',
    query: pageQuery.extend({
      search: z.string().max(200).optional().describe('Text to find in any column.'),
    }),
    response: auditSchema,
    async handle(call) {
      const { limit, search } = call.query;
      const entries = await listAuditEntries(call.context, {
        beforeId: numericCursor(call),
        search,
        limit: limit + 1,
      });
      const { items, next } = cutPage(call, entries, ({ id }) => id);
      return { entries: items, next };
    },
  }),
];
