import type { Command } from 'commander';
import { readConfig } from '../operations/services/read-config.js';
import type { Preview } from '../model/api/change.js';
import { describeMove, movesBetween } from '../model/wording/changes.js';
import { previewConfig } from '../operations/ledger/preview-config.js';
import { dataOption, readCommandOptions } from './support/command-options.js';
import { withCleanUp } from './support/lifetime.js';
import { findDatabase, openContext } from './support/open-context.js';

function periodLines(whose: string, periods: Preview['periods']): string[] {
  return periods.flatMap(({ before, after }) => {
    const moves =
      before && after
        ? movesBetween(before, after).map(describeMove)
        : [after ? 'New to the record' : 'Leaves the record'];
    return [`${whose}, ${(after ?? before)!.label}`, ...moves.map((move) => `  ${move}`)];
  });
}

function linesOf({ service, periods, contracts }: Preview & { service: string }): string[] {
  const { shown = [], changed = 0 } = contracts ?? {};
  return [
    ...periodLines(service, periods),
    ...shown.flatMap((contract) => periodLines(`${service}, contract ${contract.key}`, contract.periods)),
    ...(changed > shown.length ? [`${service}: ${changed - shown.length} more contracts would change`] : []),
  ];
}

function preview(file: string, { data, json }: { data: string; json?: boolean }): Promise<void> {
  return withCleanUp(async (atEnd) => {
    const config = await readConfig(file, process.env);
    const commandOptions = readCommandOptions(data, atEnd);
    const context = await openContext(await findDatabase('borrow', commandOptions), commandOptions);
    const services = await previewConfig(context, config);
    if (json) console.log(JSON.stringify({ services }, null, 2));
    else console.log(services.flatMap(linesOf).join('\n') || 'No figure would change.');
  });
}

export function register(program: Command): void {
  program
    .command('preview')
    .description('show which figures the terms in a config file would change, also while Nines runs')
    .argument('<file>', 'the config file')
    .option('--json', 'print each period before and after as JSON')
    .addOption(dataOption())
    .action(preview);
}
