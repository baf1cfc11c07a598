// Tells from each file's content whose it is, and hands it to that source.
import { MAX_CONFIG_MEGABYTES } from '../../model/api/moving-in.js';
import { decodeDocument } from '../../model/base/decode-document.js';
import { InputError } from '../../model/base/errors.js';
import { isRecord, mapTexts } from '../../model/base/json-walk.js';
import { shieldVariables, unshield } from '../../model/base/variables.js';
import { parseYaml } from '../../model/base/yaml.js';
import { type ConfigDocument, Findings, type Source } from './draft.js';
import type { MonitorHistory } from './kuma/history.js';
import { isUrlList, readUrlList } from './url-list.js';

/** A database is a private copy, with any write-ahead log beside it. */
export type GivenFile = { name: string; bytes: Uint8Array } | { name: string; databasePath: string };

const GATUS_LISTS = ['endpoints', 'external-endpoints', 'suites'];
/** In a folder of Gatus's files, some have no endpoints. */
const GATUS_SECTIONS = ['alerting', 'storage', 'ui', 'web', 'security', 'maintenance', 'connectivity'];
const STRUCTURED = /^\s*\{|^[ \t]*(?:- )?["']?[\w-]+["']?:[ \t]*(?:$|[[{&#|])/m;

const KUMA: Source = {
  label: 'Uptime Kuma',
  recognises: (content) => 'monitorList' in content,
  load: () => import('./kuma/kuma.js'),
};

const SOURCES: Source[] = [
  KUMA,
  { label: 'Upptime', recognises: ({ sites }) => Array.isArray(sites), load: () => import('./upptime.js') },
  {
    label: 'Prometheus',
    recognises: (content) => 'scrape_configs' in content || isRecord(content.modules),
    load: () => import('./blackbox/blackbox.js'),
  },
  {
    label: 'Gatus',
    recognises: (content) =>
      GATUS_LISTS.some((name) => Array.isArray(content[name])) ||
      (Array.isArray(content.services)
        ? content.services.some((entry) => isRecord(entry) && 'conditions' in entry)
        : Object.keys(content).length > 0 &&
          Object.keys(content).every((name) => GATUS_SECTIONS.includes(name))),
    load: () => import('./gatus/gatus.js'),
  },
];

function unknownFile(name: string): InputError {
  return new InputError(
    `${name}: no monitors were recognised in it. Give Uptime Kuma’s kuma.db or JSON backup, a Gatus config, ` +
      'an .upptimerc.yml, a Prometheus config with its blackbox modules, or a list with a URL on each line.',
  );
}

function parse(name: string, text: string): unknown {
  const content = parseYaml(shieldVariables(text), name).interpret((value) => value);
  return mapTexts(content, unshield);
}

/** Kubernetes keeps such files inside a ConfigMap, and Helm's charts under `config`. */
function unwrap(name: string, content: unknown): ConfigDocument[] {
  if (!isRecord(content)) return [];
  if (content.kind !== 'ConfigMap' || !isRecord(content.data))
    return [{ name, content: isRecord(content.config) ? content.config : content }];
  return Object.entries(content.data)
    .filter(([inner]) => /\.(ya?ml|json)$/.test(inner))
    .flatMap(([inner, text]) => unwrap(`${name} (${inner})`, parse(`${name} (${inner})`, String(text))));
}

function textOf(name: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_CONFIG_MEGABYTES * 1e6)
    throw new InputError(
      `${name}: it is larger than the limit of ${MAX_CONFIG_MEGABYTES} MB. Split or shorten it.`,
    );
  // Text in UTF-16 has zero bytes, but hardly two in a row.
  if (Buffer.from(bytes.subarray(0, 1000)).includes('\0\0\0')) throw unknownFile(name);
  return decodeDocument(name, bytes);
}

export interface Reading {
  sources: string[];
  findings: Findings;
  /** By a draft's `historyId`. */
  histories: Map<string, MonitorHistory>;
}

export async function readFiles(files: GivenFile[], withHistory: boolean): Promise<Reading> {
  const findings = new Findings();
  const histories = new Map<string, MonitorHistory>();
  const documents = new Map<Source, ConfigDocument[]>();
  const turns: { label: string; read(): unknown }[] = [];
  function add(source: Source, document: ConfigDocument): void {
    // Prometheus's files complete each other. All others are read in the order given.
    const earlier = source.label === 'Prometheus' ? documents.get(source) : undefined;
    if (earlier) return void earlier.push(document);
    const own = [document];
    documents.set(source, own);
    turns.push({ label: source.label, read: async () => (await source.load()).read(own, findings) });
  }

  for (const { name, ...file } of files) {
    if ('databasePath' in file) {
      const database = (await import('./kuma/database.js')).readKumaDatabase(
        name,
        file.databasePath,
        withHistory,
      );
      for (const [id, history] of database.histories) histories.set(`${name}:${id}`, history);
      add(KUMA, { name, content: database.content });
      continue;
    }
    const text = textOf(name, file.bytes);
    if (!STRUCTURED.test(text.replaceAll('\r', '\n').replaceAll('\u00a0', ' '))) {
      if (!isUrlList(text)) throw unknownFile(name);
      turns.push({ label: 'a list of URLs', read: () => readUrlList(name, text, findings) });
      continue;
    }
    const known = unwrap(name, parse(name, text)).flatMap((document) => {
      const source = SOURCES.find((one) => one.recognises(document.content));
      return source ? { source, document } : [];
    });
    if (known.length === 0) throw unknownFile(name);
    for (const { source, document } of known) add(source, document);
  }
  for (const turn of turns) await turn.read();
  return { sources: [...new Set(turns.map(({ label }) => label))], findings, histories };
}
