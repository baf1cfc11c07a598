import { STATEMENT_FORMATS, statementQuerySchema } from '../../../model/api/statement.js';
import { statementSchema } from '../../../model/sla/statement.js';
import { renderServiceStatement } from '../../../operations/statements/render.js';
import { RENDERERS } from '../../../reports/render-statement.js';
import { file } from '../../answer.js';
import { defineRoute, type Route } from '../../route.js';
import { type LedgerOwner, periodIdSchema } from './parameters.js';

export function statementRoutesOf({ noun, path, params }: LedgerOwner): Route[] {
  return STATEMENT_FORMATS.map((format) =>
    defineRoute({
      method: 'get',
      path: `${path}/periods/:id/statement.${format}`,
      summary: `A ${noun}'s statement for a period as ${format.toUpperCase()}`,
      access: 'viewer',
      params: params.extend({ id: periodIdSchema }),
      query: statementQuerySchema,
      ...(format === 'json'
        ? { response: statementSchema }
        : { produces: [RENDERERS[format].type.split(';')[0]!] }),
      async handle({ context, params: { id, ...keys }, query: { revision } }) {
        const { name, type, content } = await renderServiceStatement(context, {
          ...keys,
          periodId: id,
          revision,
          format,
        });
        // With no name, a browser shows the page instead of saving it.
        return file({ type, content, name: format === 'html' ? undefined : name });
      },
    }),
  );
}
