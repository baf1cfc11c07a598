// A plan's answers as text for a terminal.
import type { GridCell, PlanAnalysis } from '../model/api/plan.js';
import { formatPromise } from '../model/wording/format.js';
import type { Plan } from '../model/plan/plan.js';
import {
  adviceSentence,
  adviceTitle,
  CAUSE_LABELS,
  ceilingSentence,
  counted,
  formatBudget,
  formatCost,
  formatMeanMinutes,
  formatPlanChance,
  meanSentence,
  promiseBasis,
  verdictOf,
} from './wording.js';

const MAX_CONTRIBUTOR_ROWS = 12;

function table(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column]!)).join('   ')}`.trimEnd(),
  );
}

function verdictLines(plan: Plan, analysis: PlanAnalysis): string[] {
  const { costPerMonth, expectedCreditsPerMonth: credits, budgetMinutes, method, chanceMargin } = analysis;
  return [
    verdictOf(plan, analysis),
    `${promiseBasis(plan)} It allows ${formatMeanMinutes(analysis.cautiousDowntimeMinutes)} a ${analysis.period}.`,
    `${meanSentence(plan, analysis)} The target allows ${formatBudget(budgetMinutes)}${plan.period ? ` a ${plan.period}` : ''}.`,
    costPerMonth > 0 ? `It costs ${formatCost(costPerMonth, plan)} a month.` : '',
    credits === null ? '' : `Expect to pay ${formatCost(credits, plan)} a month in credits.`,
    method === 'simulation' ? `The chance is simulated, to ±${chanceMargin.toFixed(1)} points.` : '',
  ].filter(Boolean);
}

function contributorLines({ contributors }: PlanAnalysis): string[] {
  if (contributors.length === 0) return [];
  const rows = contributors
    .slice(0, MAX_CONTRIBUTOR_ROWS)
    .map(({ part, cause, minutes }) => [part, CAUSE_LABELS[cause], formatMeanMinutes(minutes)]);
  const others = contributors.length - rows.length;
  return [
    'Where the minutes go, in an average month',
    ...table(rows),
    ...(others > 0 ? [`  and ${others} more`] : []),
  ];
}

function gridLines(plan: Plan, { grid, costPerMonth }: PlanAnalysis): string[] {
  if (grid.length === 0) return [];
  const cellText = ({ summary }: GridCell): string => {
    if (!summary) return 'not possible';
    const cost = costPerMonth > 0 ? [formatCost(summary.costPerMonth, plan)] : [];
    return [formatPlanChance(summary.chance), formatPromise(summary.cautiousAvailability), ...cost].join(
      ' / ',
    );
  };
  const row = (web: number | null): GridCell[] => grid.filter((cell) => cell.web === web);
  const webs = [...new Set(grid.map(({ web }) => web))];
  return [
    `Chance of meeting ${plan.target}% / what you can promise${costPerMonth > 0 ? ' / cost a month' : ''}`,
    ...table([
      ['', ...row(webs[0]!).map(({ database }) => (database === null ? '' : counted(database, 'database')))],
      ...webs.map((web) => [web === null ? '' : `${web} web`, ...row(web).map(cellText)]),
    ]).filter(Boolean),
  ];
}

export function analysisAsText(plan: Plan, analysis: PlanAnalysis): string {
  const advice = analysis.advice.map((option) => [
    `${adviceTitle(option)}. ${adviceSentence(plan, option)}`,
    ...option.changes.map(({ description }) => `  - ${description}`),
  ]);
  const sections = [
    [plan.name],
    verdictLines(plan, analysis),
    analysis.warnings.map((warning) => `Warning: ${warning}`),
    contributorLines(analysis),
    gridLines(plan, analysis),
    [ceilingSentence(plan, analysis.ceiling)],
    analysis.placement,
    ...advice,
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
