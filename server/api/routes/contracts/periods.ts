import { z } from 'zod';
import { sendingSchema } from '../../../model/api/contract.js';
import { statementQuerySchema } from '../../../model/api/statement.js';
import { readSendings, sendStatement } from '../../../operations/statements/send.js';
import { defineRoute, type Route } from '../../route.js';
import { CONTRACT_PATH, contractParams } from '../../service-path.js';
import { periodIdSchema } from '../ledger/parameters.js';
import { periodRoutesOf } from '../ledger/periods.js';
import { statementRoutesOf } from '../ledger/statements.js';

const owner = { noun: 'contract', path: CONTRACT_PATH, params: contractParams };
const sendings = {
  path: `${CONTRACT_PATH}/periods/:id/sendings`,
  params: contractParams.extend({ id: periodIdSchema }),
};

export const contractPeriodRoutes: Route[] = [
  ...periodRoutesOf(owner),
  ...statementRoutesOf(owner),
  defineRoute({
    ...sendings,
    method: 'post',
    summary: 'Mail a frozen period’s statement to the contract’s contacts',
    description: 'It sends the newest revision, and answers 409 if `revision` names another.',
    access: 'editor',
    query: statementQuerySchema,
    response: sendingSchema,
    status: 201,
    handle: ({ context, actor, params, query }) => sendStatement(context, actor, params, query.revision),
  }),
  defineRoute({
    ...sendings,
    method: 'get',
    summary: 'List when a period’s statement was sent, newest first',
    access: 'viewer',
    response: z.object({ sendings: z.array(sendingSchema) }),
    handle: async ({ context, params }) => ({ sendings: await readSendings(context, params) }),
  }),
];
