import { z } from 'zod';
import {
  importQuerySchema,
  importResultSchema,
  importSchema,
  previewQuerySchema,
} from '../../model/api/import.js';
import { withdrawalInputSchema } from '../../model/api/outage.js';
import { MAX_HISTORY_MEGABYTES } from '../../model/importing/outage-file.js';
import { importHistory } from '../../operations/importing/import.js';
import { readImports, withdrawImport } from '../../operations/ledger/imports.js';
import { cutPage, numericCursor } from '../paging.js';
import { defineRoute, type Route } from '../route.js';
import { entryParams, ledgerPageQuery, SERVICE_OWNER, serviceParams } from './ledger/parameters.js';
import { statementRoutesOf } from './ledger/statements.js';

/** Browsers and scripts label spreadsheets in many ways, so the content decides the format. */
const upload = { maxBytes: MAX_HISTORY_MEGABYTES * 2 ** 20, types: ['*/*'] };

const preview = defineRoute({
  method: 'post',
  path: '/api/v1/services/:key/imports/preview',
  summary: 'Show what importing an outage file would change',
  description:
    'The body is the file itself: outages or up and down events, as CSV, TSV, .xlsx, JSON or a Nagios log.',
  access: 'editor',
  params: serviceParams,
  query: previewQuerySchema,
  upload,
  response: importResultSchema,
  handle: ({ context, actor, params: { key }, bytes, query }) =>
    importHistory(context, actor, { key, bytes, query, isPreview: true }),
});

const importFile = defineRoute({
  method: 'post',
  path: '/api/v1/services/:key/imports',
  summary: 'Import an outage file',
  description:
    'What Nines observed itself wins, a frozen period gets a revision, and importing twice adds nothing.',
  access: 'editor',
  params: serviceParams,
  query: importQuerySchema,
  upload,
  response: importResultSchema,
  handle: ({ context, actor, params: { key }, bytes, query }) =>
    importHistory(context, actor, { key, bytes, query, isPreview: false }),
});

const list = defineRoute({
  method: 'get',
  path: '/api/v1/services/:key/imports',
  summary: 'List the files that were imported, newest first',
  access: 'viewer',
  params: serviceParams,
  query: ledgerPageQuery,
  response: z.object({ imports: z.array(importSchema), next: z.string().nullable() }),
  async handle(call) {
    const filter = { beforeId: numericCursor(call), limit: call.query.limit + 1 };
    const { items, next } = cutPage(
      call,
      await readImports(call.context, call.params.key, filter),
      ({ id }) => id,
    );
    return { imports: items, next };
  },
});

const withdraw = defineRoute({
  method: 'post',
  path: '/api/v1/services/:key/imports/:id/withdrawal',
  summary: 'Withdraw an import',
  description: 'It stays on record and loses its effect. A frozen period gets a new revision.',
  access: 'editor',
  params: entryParams,
  body: withdrawalInputSchema,
  response: importSchema,
  handle: ({ context, actor, params, body }) => withdrawImport(context, actor, params.key, params.id, body),
});

export const historyRoutes: Route[] = [
  preview,
  importFile,
  list,
  withdraw,
  ...statementRoutesOf(SERVICE_OWNER),
];
