import { type Command, Option } from 'commander';
import { readServerAddress } from '../agent/server-address.js';
import { InputError } from '../model/base/errors.js';
import { validate } from '../model/base/validate.js';
import { agentTokenSchema } from '../model/location/location.js';
import { type NetworkRules, networkSchema } from '../model/monitor/network.js';
import { setTrueTime } from '../runtime/true-time.js';
import { defaultDataFolder } from '../store/embedded/folder.js';
import { type AtEnd, runUntilStopped } from './support/lifetime.js';
import { createLogger } from './support/logger.js';
import { runAgent } from './support/run-agent.js';

interface Flags {
  server: string;
  data: string;
  insecure?: boolean;
  deny?: string[];
  canary?: string;
  resolver?: string[];
  proxy?: string;
  direct?: string[];
}

const FLAG_OF_FIELD: Record<string, string> = { resolvers: 'resolver', noProxy: 'direct' };

function readToken(): string {
  const token = process.env.NINES_AGENT_TOKEN?.trim();
  if (agentTokenSchema.safeParse(token).success) return token!;
  throw new InputError(
    `NINES_AGENT_TOKEN is ${token ? 'no token of a location' : 'not set'}. Add a location under Settings → Locations or in the config file, and set it to that token.`,
  );
}

function readNetwork({ deny, canary, resolver, proxy, direct }: Flags): NetworkRules {
  const given = { deny, canary, resolvers: resolver, proxy: proxy || undefined, noProxy: direct };
  const result = validate(networkSchema, given);
  if (result.ok) return result.value;
  const lines = result.problems.map(({ path: [name], hint }) => `--${FLAG_OF_FIELD[name!] ?? name}: ${hint}`);
  throw new InputError(lines.join('\n'));
}

async function startAgent(flags: Flags, atEnd: AtEnd): Promise<void> {
  const server = readServerAddress(flags.server, flags);
  const log = createLogger('info');
  const options = { server, network: readNetwork(flags), token: readToken(), dataFolder: flags.data, log };
  const onConnected = (location: string): void =>
    console.log(`This agent checks from "${location}" for ${server}.`);
  atEnd(() => console.log(`This agent made ${agent.counts.checksStarted} checks.`));
  const agent = runAgent({ ...options, onConnected }, atEnd);
  setTrueTime(agent.clock.now);
  // An agent that ended over one stray promise would lose its monitors, and could not get them while cut off.
  process.on('unhandledRejection', (err) => log.error({ err }, 'Unexpected error'));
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
    .action((flags: Flags) => runUntilStopped((atEnd) => startAgent(flags, atEnd)));
}
