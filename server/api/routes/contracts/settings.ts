import { backdatingSchema, previewSchema } from '../../../model/api/change.js';
import {
  contractFilterSchema,
  contractListSchema,
  type ContractView,
  contractViewSchema,
} from '../../../model/api/contract.js';
import { contractSchema } from '../../../model/service/contract.js';
import type { Context } from '../../../operations/context.js';
import {
  backdateContract,
  changeContract,
  createContract,
  previewContract,
  switchContract,
} from '../../../operations/contracts/edit.js';
import { listContracts, readContract } from '../../../operations/contracts/read.js';
import { type Reply, reply, type ReplyOptions } from '../../answer.js';
import { cutPage } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { CONTRACT_PATH, contractParams, SERVICE_PATH, serviceParams } from '../../service-path.js';
import { ledgerPageQuery } from '../ledger/parameters.js';

const CONTRACTS = `${SERVICE_PATH}/contracts`;
const one = {
  access: 'editor',
  params: contractParams,
  response: contractViewSchema,
  versioned: true,
} as const;

async function answer(
  context: Context,
  ref: { key: string; contract: string },
  options?: ReplyOptions,
): Promise<Reply<ContractView>> {
  const { view, version } = await readContract(context, ref);
  return reply(view, { version, ...options });
}

export const contractSettingsRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: CONTRACTS,
    summary: 'List a service’s contracts, each with its open period',
    access: 'viewer',
    params: serviceParams,
    query: ledgerPageQuery.extend(contractFilterSchema.shape),
    response: contractListSchema,
    async handle(call) {
      const filter = { ...call.query, afterKey: call.query.cursor, limit: call.query.limit + 1 };
      const { items, next } = cutPage(
        call,
        await listContracts(call.context, call.params.key, filter),
        ({ key }) => key,
      );
      return { contracts: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: CONTRACTS,
    summary: 'Add a contract to a service',
    description: 'It is judged over the record that exists, from its first day on.',
    access: 'editor',
    params: serviceParams,
    body: contractSchema,
    response: contractViewSchema,
    status: 201,
    async handle({ context, actor, params: { key }, body }) {
      await createContract(context, actor, key, body);
      return answer(
        context,
        { key, contract: body.key },
        { location: `/api/v1/services/${key}/contracts/${body.key}` },
      );
    },
  }),
  defineRoute({
    method: 'post',
    path: `${CONTRACTS}/preview`,
    summary: 'Show what adding or replacing a contract would do to its periods',
    access: 'editor',
    params: serviceParams,
    query: backdatingSchema.pick({ from: true }).partial(),
    body: contractSchema,
    response: previewSchema,
    handle: ({ context, params, query, body }) => previewContract(context, params.key, body, query.from),
  }),
  defineRoute({
    ...one,
    method: 'get',
    path: CONTRACT_PATH,
    summary: 'Read a contract and its open period',
    access: 'viewer',
    handle: ({ context, params }) => answer(context, params),
  }),
  defineRoute({
    ...one,
    method: 'put',
    path: CONTRACT_PATH,
    summary: 'Replace a contract',
    description:
      'It needs If-Match. New terms hold for the open period, or with a `reason` from an earlier day. New dates reach every period.',
    query: backdatingSchema.partial(),
    body: contractSchema,
    needsIfMatch: true,
    async handle({ context, actor, params, query, body, ifMatch }) {
      await changeContract(context, actor, { ...params, version: ifMatch }, body, query);
      return answer(context, params);
    },
  }),
  defineRoute({
    method: 'post',
    path: `${CONTRACT_PATH}/terms`,
    summary: 'Apply a contract’s present terms from an earlier day',
    access: 'editor',
    params: contractParams,
    body: backdatingSchema,
    handle: ({ context, actor, params, body }) => backdateContract(context, actor, params, body),
  }),
  ...(['archive', 'restore'] as const).map((action) =>
    defineRoute({
      ...one,
      method: 'post',
      path: `${CONTRACT_PATH}/${action}`,
      summary:
        action === 'archive' ? 'End a contract now, keeping its statements' : 'Restore an archived contract',
      async handle({ context, actor, params, ifMatch }) {
        await switchContract(context, actor, { ...params, version: ifMatch }, action);
        return answer(context, params);
      },
    }),
  ),
];
