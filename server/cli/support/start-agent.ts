import { readServerAddress } from '../../agent/server-address.js';
import { InputError } from '../../model/base/errors.js';
import { validate } from '../../model/base/validate.js';
import { agentTokenSchema } from '../../model/location/location.js';
import { type NetworkRules, networkSchema } from '../../model/monitor/network.js';
import { setTrueTime } from '../../runtime/true-time.js';
import type { AtEnd } from './lifetime.js';
import { createLogger } from './logger.js';
import { runAgent } from './run-agent.js';

export interface AgentFlags {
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

function readNetwork({ deny, canary, resolver, proxy, direct }: AgentFlags): NetworkRules {
  const given = { deny, canary, resolvers: resolver, proxy: proxy || undefined, noProxy: direct };
  const result = validate(networkSchema, given);
  if (result.ok) return result.value;
  const lines = result.problems.map(({ path: [name], hint }) => `--${FLAG_OF_FIELD[name!] ?? name}: ${hint}`);
  throw new InputError(lines.join('\n'));
}

export async function startAgent(flags: AgentFlags, atEnd: AtEnd): Promise<void> {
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
