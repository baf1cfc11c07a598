import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import type { Discovery } from '../model/api/discovery.js';
import { InputError } from '../model/base/errors.js';
import { NEGOTIATION_STYLES } from '../model/monitor/media-types.js';
import { monitorSchema } from '../model/monitor/monitor.js';
import { validate } from '../model/base/validate.js';
import { discover, keyFor } from '../probe/discover.js';
import { probe } from '../probe/probe.js';
import { type Checked, describeCheck, describeDiscovery, describeTotals } from './support/check-text.js';

const MAX_CHECKS_AT_ONCE = 250;

interface Flags {
  as?: string[];
  negotiate?: string;
  timeout?: string;
  config?: string;
  json?: boolean;
}

interface Report {
  monitors: Checked[];
  discovery?: Discovery;
}

async function checkUrl(url: string, { as, negotiate, timeout }: Flags): Promise<Report> {
  const options = { as, negotiate, timeout };
  const parsed = validate(monitorSchema, { key: keyFor(url), url, ...options });
  if (!parsed.ok) {
    const lines = parsed.problems.map(({ path: [field], found, hint }) => {
      if (field !== 'url' && !(String(field) in options))
        return `This kind of monitor needs "${field}". Write it in a file, and use --config.`;
      const subject = field === 'url' ? 'The URL' : `--${field}`;
      return `${subject} ${found || 'is not valid'}. ${hint}`;
    });
    throw new InputError(lines.join('\n'));
  }
  const monitor = parsed.value;
  const names = { service: null, key: monitor.key };
  const network = { deny: [] };
  if (as) return { monitors: [{ ...names, ...(await probe(monitor, { network })) }] };
  const discovery = await discover(url, { network, timeout: monitor.timeout });
  return { monitors: [{ ...names, ...discovery.check }], discovery };
}

async function checkConfig(path: string): Promise<Report> {
  const { readConfig } = await import('../operations/services/read-config.js');
  const { services, network, hidden, isBlank } = await readConfig(path, process.env);
  if (isBlank) throw new InputError(`${path}: it is empty. List the services to check in it.`);
  const queue = services
    .filter(({ paused }) => !paused)
    .flatMap(({ key, monitors }) =>
      monitors.filter(({ paused }) => !paused).map((monitor) => ({ service: key, monitor })),
    )
    .entries();
  const monitors: Checked[] = [];
  const takeFromQueue = async (): Promise<void> => {
    for (const [index, { service, monitor }] of queue) {
      const result = await probe(monitor, { network, audit: true, hidden: hidden?.get(monitor) });
      monitors[index] = { service, key: monitor.key, ...result };
    }
  };
  const lanes: Promise<void>[] = [];
  // One a turn: started together, each would count the others' set-up as its own response time.
  while (lanes.push(takeFromQueue()) < MAX_CHECKS_AT_ONCE) await nextTurn();
  await Promise.all(lanes);
  return { monitors };
}

function check(url: string | undefined, flags: Flags): Promise<Report> {
  if (url !== undefined && flags.config === undefined) return checkUrl(url, flags);
  if (url === undefined && flags.config !== undefined) return checkConfig(flags.config);
  throw new InputError('Give either a URL, as in "nines check https://example.com", or --config FILE.');
}

function toJson({ monitors, discovery }: Report): string {
  const shown = monitors.map(({ service, key, status, reason, message, findings, variants }) => {
    return { service, key, status, reason, message, findings, variants };
  });
  const found = discovery && { url: discovery.url, offers: discovery.offers, proposal: discovery.proposal };
  return JSON.stringify({ monitors: shown, discovery: found }, null, 2);
}

function toText({ monitors, discovery }: Report): string {
  const closing = discovery ? describeDiscovery(discovery) : describeTotals(monitors);
  return [...monitors.flatMap(describeCheck), ...closing].join('\n');
}

function addToList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((type) => type.trim())];
}

export function register(program: Command): void {
  program
    .command('check')
    .description('check a URL, or every monitor in a file, once')
    .argument('[url]', 'with no --as, also shows which types it offers')
    .option('--as <types>', 'the types to ask for, such as json,xml', addToList)
    .addOption(new Option('--negotiate <style>', 'how to ask for them').choices(NEGOTIATION_STYLES))
    .option('--timeout <duration>', 'how long to wait, such as 30s')
    .addOption(new Option('--config <file>', 'a nines.yaml').conflicts(['as', 'negotiate', 'timeout']))
    .option('--json', 'print one JSON document')
    .action(async (url: string | undefined, flags: Flags) => {
      const report = await check(url, flags);
      console.log(flags.json ? toJson(report) : toText(report));
      process.exitCode = report.monitors.every(({ status }) => status === 'up') ? 0 : 1;
    });
}
