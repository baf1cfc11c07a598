import type { CreditFilter } from '../../model/api/credits.js';
import { importLate } from '../../runtime/import-late.js';
import type { Context } from '../context.js';
import { renderServiceStatement } from '../statements/render.js';
import { listCreditsAfresh } from './list.js';

const loadWriters = importLate(() => import('../../reports/credits.js'));

export async function exportCredits(context: Context, filter: CreditFilter): Promise<string> {
  const { credits, claims } = await listCreditsAfresh(context, filter);
  return (await loadWriters()).creditsCsv(credits, claims.credits);
}

/** Thousands of statements take minutes to draw, so each is drawn only when the one before has been taken. */
export async function zipStatements(
  context: Context,
  filter: CreditFilter,
): Promise<AsyncIterable<Uint8Array>> {
  const { credits, claims } = await listCreditsAfresh(context, filter);
  async function* files(): AsyncGenerator<{ name: string; content: Buffer }> {
    for (const [folder, side] of [
      ['', credits],
      ['claims/', claims.credits],
    ] as const) {
      for (const { service: key, contract, period } of side) {
        const wanted = {
          key,
          contract: contract ?? undefined,
          periodId: period.id,
          revision: period.revision ?? undefined,
        };
        const { name, content } = await renderServiceStatement(context, { ...wanted, format: 'pdf' });
        // Keys may hold hyphens, so only a folder for each service keeps all the names apart.
        yield { name: `${folder}${key}/${name}`, content };
      }
    }
  }
  return (await loadWriters()).zipOf(files());
}
