import { randomBytes } from 'node:crypto';
import type { Command } from 'commander';
import { createApp } from '../api/app.js';
import { demoRoutes } from '../api/routes/demo.js';
import { readEnvironment } from '../config/environment.js';
import { seedDemo } from '../demo/seed.js';
import { openShop } from '../demo/shop.js';
import { createThrowawayFolder } from '../store/embedded/folder.js';
import { type AtEnd, runUntilStopped } from './support/lifetime.js';
import { type Address, hostOption, listen, portOption } from './support/listen.js';
import { createLogger } from './support/logger.js';
import { findDatabase, openContext } from './support/open-context.js';
import { runAgent } from './support/run-agent.js';
import { startMonitoring } from './support/start-monitoring.js';

/** Not the server's, so that the two can run side by side. */
const DEMO_PORT = 9990;

async function demo(address: Address, atEnd: AtEnd): Promise<void> {
  const { origin, open } = await listen(address, atEnd);
  const folder = createThrowawayFolder();
  atEnd(folder.remove);
  // No variable is read, so the demo can touch no real database and send no real mail.
  const commandOptions = {
    environment: readEnvironment({}),
    dataFolder: folder.path,
    log: createLogger('warn'),
    atEnd,
  };
  const databaseUrl = await findDatabase('own', commandOptions);
  const context = await openContext(databaseUrl, commandOptions, { origin, createKey: true });
  const shop = await openShop();
  atEnd(shop.close);
  context.demoShop = shop;
  const agentTokens = await seedDemo(context, shop.origin);

  const ticket = randomBytes(12).toString('hex');
  open(createApp(context, demoRoutes(ticket)));
  startMonitoring('server', context, atEnd);
  for (const token of agentTokens) {
    runAgent(
      { server: origin, token, dataFolder: folder.path, network: { deny: [] }, log: context.log },
      atEnd,
    );
  }
  console.log(
    `The demo is running. Its history is synthetic, and Ctrl-C removes all of it.\n\nOpen this link:\n  ${origin}/demo/${ticket}`,
  );
}

export function register(program: Command): void {
  program
    .command('demo')
    .description('try Nines on a little shop with a synthetic year of history, in a throwaway database')
    .addOption(portOption().default(DEMO_PORT))
    .addOption(hostOption())
    .action((address: Address) => runUntilStopped((atEnd) => demo(address, atEnd)));
}
