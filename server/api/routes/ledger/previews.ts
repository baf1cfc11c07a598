// Each write that can change a figure has a preview, which takes the same body and needs no reason.
import { allowanceListSchema, allowanceProposalSchema } from '../../../model/api/allowance.js';
import { previewSchema, termsProposalSchema } from '../../../model/api/change.js';
import {
  maintenanceInputSchema,
  outageInputSchema,
  reclassificationInputSchema,
  spanReclassificationSchema,
} from '../../../model/api/outage.js';
import { previewOutage } from '../../../operations/ledger/add-outage.js';
import { previewAdjustmentWithdrawal } from '../../../operations/ledger/adjustments.js';
import { previewTerms } from '../../../operations/ledger/change-terms.js';
import { previewImportWithdrawal } from '../../../operations/ledger/imports.js';
import { previewMaintenance } from '../../../operations/ledger/maintenance.js';
import { readAllowances } from '../../../operations/ledger/read-allowances.js';
import {
  previewReclassification,
  previewSpanReclassification,
} from '../../../operations/ledger/reclassify.js';
import { defineRoute, type Route } from '../../route.js';
import { entryParams, outageParams, SERVICE_PATH, serviceParams } from './parameters.js';

const common = { method: 'post', access: 'editor', response: previewSchema } as const;

export const previewRoutes: Route[] = [
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/terms/preview`,
    summary: 'Show what new terms, or the present ones from an earlier day, would change',
    params: serviceParams,
    body: termsProposalSchema,
    handle: ({ context, params, body }) => previewTerms(context, params.key, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/outages/preview`,
    summary: 'Show what adding an outage would change',
    params: serviceParams,
    body: outageInputSchema.partial({ reason: true }),
    handle: ({ context, params, body }) => previewOutage(context, params.key, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/outages/:id/reclassifications/preview`,
    summary: 'Show what reclassifying an outage would change',
    params: outageParams,
    body: reclassificationInputSchema.partial({ reason: true }),
    handle: ({ context, params, body }) => previewReclassification(context, params.key, params.id, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/reclassifications/preview`,
    summary: 'Show what reclassifying a span of time would change',
    params: serviceParams,
    body: spanReclassificationSchema.partial({ reason: true }),
    handle: ({ context, params, body }) => previewSpanReclassification(context, params.key, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/allowances/preview`,
    summary: 'Show what planned windows would leave of each maintenance allowance',
    params: serviceParams,
    body: allowanceProposalSchema,
    response: allowanceListSchema,
    handle: ({ context, params, body }) => readAllowances(context, params.key, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/maintenance/preview`,
    summary: 'Show what starting maintenance would change',
    params: serviceParams,
    body: maintenanceInputSchema,
    handle: ({ context, params, body }) => previewMaintenance(context, params.key, body),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/adjustments/:id/withdrawal/preview`,
    summary: 'Show what withdrawing an adjustment would change',
    params: entryParams,
    handle: ({ context, params }) => previewAdjustmentWithdrawal(context, params.key, params.id),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/imports/:id/withdrawal/preview`,
    summary: 'Show what withdrawing an import would change',
    params: entryParams,
    handle: ({ context, params }) => previewImportWithdrawal(context, params.key, params.id),
  }),
];
