import { Check } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { GridCell, PlanAnalysis } from '../../../server/model/api/plan.js';
import { PART_ROLES } from '../../../server/model/plan/plan.js';
import { canPromise, isSafe } from '../../../server/planner/answer.js';
import { planAtCell } from '../../../server/planner/grid.js';
import { partWithRole } from '../../../server/planner/parts.js';
import { copyCountOf } from '../../../server/planner/system.js';
import { formatPromise } from '../../../server/model/wording/format.js';
import { counted, formatCost, formatPlanChance } from '../../../server/planner/wording.js';
import { Card, Loaded } from '../../ui/index.js';
import type { Draft } from '../state/use-draft.js';
import type { Evaluated, PlannerQuery } from '../state/use-planner.js';
import { promiseToneOf, Working } from './verdict.js';

function nameOf({ web, database }: GridCell): string {
  return [web && counted(web, 'web server'), database && counted(database, 'database')]
    .filter(Boolean)
    .join(' and ');
}

function Cell({ cell, draft: { plan, change } }: { cell: GridCell; draft: Draft }): ReactNode {
  const { summary } = cell;
  if (!summary) return <span className="muted small">Not possible</span>;
  const isCurrent = PART_ROLES.every((role) => {
    const part = partWithRole(plan, role);
    return !part || copyCountOf(part) === cell[role];
  });
  // The further a cell is from the middling, the stronger its colour.
  const heat = isSafe(summary) ? 0.34 : 0.14 + 0.3 * (1 - summary.chance / 100);
  return (
    <button
      type="button"
      className="plan-cell"
      data-tone={promiseToneOf(plan, summary)}
      style={{ '--heat': `${100 * heat}%` } as CSSProperties}
      aria-pressed={isCurrent}
      title={nameOf(cell)}
      onClick={() => change(planAtCell(plan, cell), 'small')}
    >
      <span className="visually-hidden">{nameOf(cell)}: </span>
      <strong>
        {isSafe(summary) && canPromise(plan, summary) && <Check />}
        {formatPlanChance(summary.chance).replace('over ', '>').replace('under ', '<')}
      </strong>
      <span className="plan-cell-detail">
        <span>{formatPromise(summary.cautiousAvailability)}</span>
        {summary.costPerMonth > 0 && (
          <span className="plan-cell-cost">{formatCost(summary.costPerMonth, plan)}</span>
        )}
      </span>
    </button>
  );
}

function Grid({
  result: { grid, costPerMonth },
  draft,
}: Evaluated<PlanAnalysis> & { draft: Draft }): ReactNode {
  const webs = [...new Set(grid.map(({ web }) => web))];
  const row = (web: number | null): GridCell[] => grid.filter((cell) => cell.web === web);
  if (grid.length === 0) return null;
  return (
    <>
      <table className="plan-grid" aria-label="Chance of meeting the target, by web and database replicas">
        <thead>
          <tr>
            <td />
            {row(webs[0]!).map(({ database }) => (
              <th key={database} scope="col">
                {database ?? 'Chance'}{' '}
                {database && (
                  <span className="plan-grid-noun">{database === 1 ? 'database' : 'databases'}</span>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {webs.map((web) => (
            <tr key={web}>
              <th scope="row">{web === null ? 'Chance' : `${web} web`}</th>
              {row(web).map((cell) => (
                <td key={cell.database}>
                  <Cell cell={cell} draft={draft} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted small">
        Each cell has the chance of meeting the target if the numbers are right, then what you can promise
        {costPerMonth > 0 && ' and the cost a month'}. A tick means that you can promise the target. Choose a
        cell to try it.
      </p>
    </>
  );
}

export function GridCard({
  draft,
  analysis,
}: {
  draft: Draft;
  analysis: PlannerQuery<PlanAnalysis>;
}): ReactNode {
  if (!PART_ROLES.some((role) => partWithRole(draft.plan, role))) return null;
  const { target } = analysis.data?.plan ?? draft.plan;
  return (
    <Card
      title="Replicas"
      subtitle={`How likely is ${target}% with more servers, and where do they stop helping?`}
      actions={<Working query={analysis} />}
    >
      <Loaded query={analysis} lines={6}>
        {(data) => <Grid {...data} draft={draft} />}
      </Loaded>
    </Card>
  );
}
