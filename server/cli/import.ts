import type { Command } from 'commander';
import { stringify } from 'yaml';
import { DEFAULT_TARGET, type MoveInResult, REMARK_LABELS } from '../model/api/moving-in.js';
import { convertOffThread } from '../operations/moving-in/convert-off-thread.js';
import { readTarget } from './support/percent.js';

interface Options {
  target: string;
  json?: boolean;
}

function report({ remarks, variables, summary }: MoveInResult): void {
  for (const { kind, subjects, message } of remarks)
    console.error(`${REMARK_LABELS[kind]} (${subjects.join(', ')}): ${message}`);
  const needed = variables.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
  if (needed.length > 0) console.error(`Set these variables where Nines runs: ${needed.join(', ')}.`);
  console.error(summary);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { services, result } = await convertOffThread(paths, {
    target: readTarget(options.target, '--target'),
  });
  // A folded line could split a variable.
  const text = options.json
    ? `${JSON.stringify({ services }, null, 2)}\n`
    : stringify({ services }, { lineWidth: 0 });
  process.stdout.write(text);
  report(result);
}

export function register(program: Command): void {
  program
    .command('import')
    .description('print a nines.yaml from the files of another monitor, without contacting anything')
    .argument(
      '<files...>',
      "Uptime Kuma's kuma.db or JSON backup, a Gatus config, an .upptimerc.yml, a Prometheus config with its blackbox modules, or a list of URLs",
    )
    .option('--target <percent>', 'the target of each service', String(DEFAULT_TARGET))
    .option('--json', 'print the config as JSON')
    .action(run);
}
