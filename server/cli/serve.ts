import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { createApp } from '../api/app.js';
import { readConfig } from '../operations/services/read-config.js';
import { VERSION } from '../runtime/version.js';
import { signInLink } from '../operations/accounts/sign-in-link.js';
import type { Context } from '../operations/context.js';
import { applyConfig } from '../operations/services/apply-config.js';
import { selfService } from '../operations/services/self-service.js';
import { describeDatabase } from '../store/db/routes.js';
import { embeddedBuild } from '../store/embedded/postgres.js';
import { type AtEnd, runUntilStopped } from './support/lifetime.js';
import { type Address, hostOption, listen, portOption } from './support/listen.js';
import { findDatabase, openContext } from './support/open-context.js';
import { describeUnreadableSecrets, refuseToJoinWithAnotherKey } from './support/secret-key.js';
import { startMonitoring } from './support/start-monitoring.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

const DEFAULT_CONFIG = 'nines.yaml';

interface ServeOptions extends Address {
  config?: string;
  data: string;
}

function welcome(
  { environment, publicUrl }: Context,
  dataFolder: string,
  configPath: string | undefined,
  link: string | null,
): string {
  const { databaseUrl, smtpUrl } = environment;
  return [
    `Nines ${VERSION} is running at ${publicUrl}`,
    `  Database  ${databaseUrl ? describeDatabase(databaseUrl) : `embedded, in ${resolve(dataFolder)}, on ${embeddedBuild(dataFolder)}`}`,
    `  Config    ${configPath ?? `none: add services in the dashboard, or in ${DEFAULT_CONFIG}`}`,
    `  Mail      ${smtpUrl ? `through ${new URL(smtpUrl).host}` : 'as set under Settings → Mail, or else kept on the outbox page'}`,
    ...(link ? ['', 'Open this one-time link to create the first account:', `  ${link}`] : []),
  ].join('\n');
}

async function serve(options: ServeOptions, atEnd: AtEnd): Promise<void> {
  const commandOptions = readCommandOptions(options.data, atEnd);
  const configPath = options.config ?? (existsSync(DEFAULT_CONFIG) ? DEFAULT_CONFIG : undefined);
  const config = configPath === undefined ? null : await readConfig(configPath, process.env);
  const { origin, open } = await listen(options, atEnd);
  const databaseUrl = await findDatabase('own', commandOptions);
  const context = await openContext(databaseUrl, commandOptions, { origin, createKey: true });

  await refuseToJoinWithAnotherKey(context);
  await applyConfig(context, config, selfService(context, context.environment.selfUrl ?? origin));
  const unreadable = await describeUnreadableSecrets(context);
  if (unreadable) context.log.warn(unreadable);
  const link = await signInLink(context);

  open(createApp(context));
  startMonitoring('server', context, atEnd);
  console.log(welcome(context, options.data, configPath, link));
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('run the dashboard, the API, the scheduler and a worker')
    .addOption(
      new Option(
        '--config <file>',
        `services and settings (default: ${DEFAULT_CONFIG}, if there is one)`,
      ).env('NINES_CONFIG'),
    )
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(dataOption())
    .action((options: ServeOptions) => runUntilStopped((atEnd) => serve(options, atEnd)));
}
