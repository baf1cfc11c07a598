import type { Command } from 'commander';
import { type BudgetUnit, budgetTable } from '../model/sla/budget.js';
import { formatDuration, formatNines } from '../model/wording/format.js';
import { readTarget } from './support/percent.js';

const UNIT_NAMES: Record<BudgetUnit, string> = {
  day: 'a day',
  week: 'a week',
  month: 'an average month',
  quarter: 'an average quarter',
  year: 'an average year',
};

function describeBudgets(target: number): string {
  const rows = budgetTable(target).map(({ unit, seconds }) => {
    const minutes = (seconds / 60).toLocaleString(
      'en',
      seconds < 60 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 1 },
    );
    return `  ${UNIT_NAMES[unit].padEnd(20)}${formatDuration(seconds).padEnd(24)}${minutes.padStart(10)} minutes`;
  });
  const hint =
    target < 1
      ? [`A target is a percentage: for ${Number((target * 100).toPrecision(12))}%, write that number.`]
      : [];
  return [`${target}% (${formatNines(target)}) allows this much downtime in`, '', ...rows, ...hint].join(
    '\n',
  );
}

export function register(program: Command): void {
  program
    .command('budget')
    .description('show the downtime that a target allows')
    .argument('<target>', 'a percentage, such as 99.9')
    .option('--json', 'print one JSON document')
    .action((text: string, { json }: { json?: boolean }) => {
      const target = readTarget(text, 'The target');
      const seconds = budgetTable(target).map(({ unit, seconds }) => [`${unit}Seconds`, seconds]);
      console.log(
        json ? JSON.stringify({ target, ...Object.fromEntries(seconds) }, null, 2) : describeBudgets(target),
      );
    });
}
