import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { defaultDataFolder } from '../store/embedded/folder.js';
import { runUntilStopped } from './support/lifetime.js';
import type { AgentFlags } from './support/start-agent.js';

/** Left alone, V8 gives some 25 MB more to young objects, which saves an agent no CPU. */
const SMALL_HEAP = '--semi-space-growth-factor=1';

function agent(flags: AgentFlags): Promise<void> {
  return runUntilStopped(async (atEnd) => {
    // Before the rest is loaded, as loading would already make the heap grow.
    setFlagsFromString(SMALL_HEAP);
    const { startAgent } = await import('./support/start-agent.js');
    await startAgent(flags, atEnd);
  });
}

/** It may be given several times, or once with commas. */
function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...text.split(',').map((one) => one.trim()),
  ]);
}

export function register(program: Command): void {
  program
    .command('agent')
    .description("check from another location, with that location's token in NINES_AGENT_TOKEN")
    .addOption(
      new Option('--server <url>', 'the address of the dashboard')
        .env('NINES_AGENT_SERVER')
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--data <folder>', 'where results wait while the server is away')
        .env('NINES_DATA')
        .default(`${defaultDataFolder()}-agent`),
    )
    .option('--insecure', 'allow an http:// server outside loopback')
    .addOption(
      listOption('--deny <ranges>', "addresses that no check may reach, besides the server's network.deny"),
    )
    .option(
      '--canary <url>',
      "an address that should always work; while it does not, a failure to connect is nobody's downtime",
    )
    .addOption(listOption('--resolver <addresses>', "DNS servers to ask in place of the system's"))
    .addOption(
      new Option('--proxy <url>', 'the proxy for checks and for the server').env('NINES_AGENT_PROXY'),
    )
    .addOption(listOption('--direct <hosts>', 'names and ranges that are reached without the proxy'))
    .action(agent);
}
