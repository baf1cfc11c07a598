import { Agent, type AgentOptions } from '../../agent/agent.js';
import { InputError } from '../../model/base/errors.js';
import type { AtEnd } from './lifetime.js';

/** Sets an agent going until the command ends. A token that is refused at once ends the process. */
export function runAgent(options: AgentOptions, atEnd: AtEnd): Agent {
  const agent = new Agent(options);
  const stop = new AbortController();
  const running = agent.run(stop.signal).catch((error: unknown) => {
    console.error(error instanceof InputError ? error.message : error);
    process.exit(error instanceof InputError ? 2 : 1);
  });
  atEnd(() => {
    stop.abort();
    return running;
  });
  return agent;
}
