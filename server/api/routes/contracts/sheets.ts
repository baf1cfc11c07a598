import { MAX_SHEET_MEGABYTES, sheetQuerySchema, sheetResultSchema } from '../../../model/api/contract.js';
import { loadSheet, previewSheet } from '../../../operations/contracts/load-sheet.js';
import { defineRoute, type Route } from '../../route.js';
import { SERVICE_PATH, serviceParams } from '../../service-path.js';

const path = `${SERVICE_PATH}/contract-imports`;
const common = {
  method: 'post',
  access: 'editor',
  params: serviceParams,
  query: sheetQuerySchema,
  upload: { maxBytes: MAX_SHEET_MEGABYTES * 2 ** 20, types: ['*/*'] as string[] },
  response: sheetResultSchema,
} as const;

export const contractSheetRoutes: Route[] = [
  defineRoute({
    ...common,
    path: `${path}/preview`,
    summary: 'Show what loading a spreadsheet of contracts would do',
    handle: ({ context, params, bytes, query }) => previewSheet(context, params.key, bytes, query),
  }),
  defineRoute({
    ...common,
    path,
    summary: 'Add or change contracts from a spreadsheet',
    description:
      'The body is the file itself: CSV, TSV or .xlsx, with a row for each contract. With one bad row, nothing is saved.',
    handle: ({ context, actor, params, bytes, query }) => loadSheet(context, actor, params.key, bytes, query),
  }),
];
