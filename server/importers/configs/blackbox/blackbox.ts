// Prometheus's jobs name the targets, and the blackbox exporter's modules say how to check them.
import { isRecord } from '../../../model/base/json-walk.js';
import { InputError } from '../../../model/base/errors.js';
import { MINUTE_MS, SECOND_MS } from '../../../model/base/time.js';
import type { ConfigDocument, Draft, Findings } from '../draft.js';
import { Fields, Unfit } from '../fields.js';
import { nameOf } from '../requests.js';
import { BRACED, withVariables } from '../variables.js';
import { readModule } from './module.js';
import { isStandard, type Labels, relabel } from './relabel.js';

/** The exporter stops this long before Prometheus would. */
const TIMEOUT_OFFSET_MS = 500;
/** Those of the file that the exporter comes with. */
const STOCK_MODULES: Record<string, unknown> = {
  http_2xx: { prober: 'http' },
  http_post_2xx: { prober: 'http', http: { method: 'POST' } },
  tcp_connect: { prober: 'tcp' },
  icmp: { prober: 'icmp' },
};

interface Scrape {
  job: Fields;
  global: Fields;
  /** Undefined if no file of modules was given. */
  modules: Fields | undefined;
}

function labelsOf({ job }: Scrape, group: Fields, address: string): Labels {
  const params = job.part('params');
  const labels: Labels = new Map([
    ...['module', 'target'].map((name) => [`__param_${name}`, params.texts(name)[0] ?? ''] as const),
    ...Object.entries(group.record('labels')),
    ['__address__', address],
  ]);
  for (const rule of job.list('relabel_configs')) relabel(labels, new Fields(rule));
  return labels;
}

function findModule(draft: Draft, { modules }: Scrape, name: string): Fields {
  const module = (modules ?? new Fields(STOCK_MODULES)).value(name);
  if (!module)
    throw new Unfit(`Its module "${name}" is in none of the files. Add the exporter’s blackbox.yml.`);
  if (!modules)
    draft.note('change', `With no blackbox.yml, the module "${name}" is taken to be the stock one.`);
  return new Fields(module);
}

function readTarget(draft: Draft, scrape: Scrape, labels: Labels): void {
  const { job, global } = scrape;
  const target = labels.get('__param_target');
  if (!target) throw new Unfit('No rule of its job’s relabel_configs sets __param_target.');
  draft.name = nameOf(target);
  draft.group = labels.get('service') ?? labels.get('group');
  draft.tags = job.texts('job_name');
  const module = findModule(draft, scrape, labels.get('__param_module') || 'http_2xx');
  readModule(draft, module, target);
  const host = labels.get('__param_hostname') ?? job.part('params').texts('hostname')[0];
  if (host && module.text('prober') === 'http')
    draft.set({ headers: { ...draft.settings.headers, Host: host } });
  const intervalMs = job.durationMs('scrape_interval') ?? global.durationMs('scrape_interval') ?? MINUTE_MS;
  const scrapeMs = job.durationMs('scrape_timeout') ?? global.durationMs('scrape_timeout') ?? 10 * SECOND_MS;
  const allowedMs = Math.max(Math.min(scrapeMs, intervalMs) - TIMEOUT_OFFSET_MS, TIMEOUT_OFFSET_MS);
  draft.setInterval(intervalMs);
  draft.setTimeout(Math.min(module.durationMs('timeout') ?? Infinity, allowedMs));
  draft.noteUnread(module);
}

function readJob(scrape: Scrape, findings: Findings): void {
  const { job } = scrape;
  const subject = `Job ${String(job.value('job_name'))}`;
  for (const group of job.list('static_configs').map((one) => new Fields(one))) {
    for (const address of group.list('targets').map(String))
      findings.add(nameOf(address), (draft) => readTarget(draft, scrape, labelsOf(scrape, group, address)));
  }
  for (const field of job.unread().filter((name) => name.endsWith('_sd_configs'))) {
    findings.add(subject, () => {
      throw new Unfit(
        `Its targets come from ${field}, and are not in this file. Import them as a list of URLs.`,
      );
    });
  }
  for (const [index, rule] of job.list('relabel_configs').entries()) {
    if (isStandard(new Fields(rule))) continue;
    const message = `Rule ${index + 1} of relabel_configs is not a standard one. Only what it does to the target and the module carries over.`;
    findings.note(subject, 'change', message);
  }
}

export function read(documents: ConfigDocument[], findings: Findings): void {
  const contents = documents.map(({ content }) => withVariables(content, BRACED));
  const listed = contents.map(({ modules }) => modules).filter(isRecord);
  const modules = listed.length > 0 ? new Fields(Object.assign({}, ...listed)) : undefined;
  if (!contents.some((content) => 'scrape_configs' in content)) {
    throw new InputError(
      `${documents[0]!.name}: it has the blackbox exporter’s modules, but no targets. Add the prometheus.yml that uses them.`,
    );
  }
  for (const config of contents.map((content) => new Fields(content))) {
    for (const job of config.list('scrape_configs').map((one) => new Fields(one))) {
      if (String(job.value('metrics_path')).endsWith('/probe'))
        readJob({ job, global: new Fields(config.value('global')), modules }, findings);
      else
        findings.note(
          `Job ${String(job.value('job_name'))}`,
          'setting',
          'It scrapes metrics, and is no probe.',
        );
    }
    if (config.has('scrape_config_files'))
      findings.note(
        'Prometheus',
        'setting',
        'The jobs in scrape_config_files were not read. Add those files.',
      );
  }
}
