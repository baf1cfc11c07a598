// From other monitors' files to the services of a nines.yaml.
import type { MoveInRemark, MoveInResult } from '../../model/api/moving-in.js';
import { keyFor } from '../../model/base/keys.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { MAX_MONITORS, MAX_TAGS, type ServiceInput } from '../../model/service/service.js';
import { admit, type MonitorProblems } from './admit.js';
import type { Draft, Findings, Note } from './draft.js';
import { type ServiceHistory, serviceHistory } from './kuma/history.js';
import { type GivenFile, readFiles } from './read-files.js';
import { variablesIn } from './variables.js';

const MAX_NAME_CHARACTERS = 200;
const KINDS: Note['kind'][] = ['change', 'setting', 'condition', 'monitor'];

export interface ConvertOptions {
  target: number;
  /** History is read only with this, and up to this. */
  historyUntil?: Instant;
  /** The keys of services that exist. Those are left as they are. */
  taken?: string[];
}

export interface Conversion {
  /** As in nines.yaml, with its variables. */
  services: ServiceInput[];
  /** By the service's key. */
  histories: Map<string, ServiceHistory>;
  result: MoveInResult;
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();
}

/** Pages show names, so a variable in one is not filled in: its value may be secret. */
function toName(text: string): string {
  const plain = oneLine(text).replace(/\$+\{(\w*)[^}]*\}?/g, '$1');
  return (
    plain
      .slice(0, MAX_NAME_CHARACTERS)
      .replace(/\p{Cs}/u, '')
      .trim() || 'Unnamed'
  );
}

/** Gives each name a key that no earlier one got. */
function keyMaker(fallback: string): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const stem = keyFor(name, fallback);
    let key = stem;
    for (let count = 2; taken.has(key); count++) key = `${stem}-${count}`;
    taken.add(key);
    return key;
  };
}

/** In the order of each one's first monitor. A group that is too large for one service fills several. */
function inGroups(drafts: Draft[]): Draft[][] {
  const groups: Draft[][] = [];
  const open = new Map<string | undefined, Draft[]>();
  for (const draft of drafts) {
    const group = draft.group ? open.get(draft.group) : undefined;
    if (group && group.length < MAX_MONITORS) group.push(draft);
    else {
      if (group)
        draft.note('change', `A service has at most ${MAX_MONITORS} monitors, so it begins another.`);
      groups.push([draft]);
      open.set(draft.group, groups.at(-1)!);
    }
  }
  return groups;
}

function toService(drafts: Draft[], key: string, name: string, target: number): ServiceInput {
  const monitorKey = keyMaker('monitor');
  const tags = [...new Set(drafts.flatMap((draft) => draft.tags.map(toName)))];
  for (const tag of tags.splice(MAX_TAGS))
    drafts[0]!.note('setting', `There is no room for the tag "${tag}".`);
  const monitors = drafts.map((draft) => {
    const own = toName(draft.name);
    return { key: monitorKey(own), name: own, url: draft.settings.url, ...draft.settings };
  });
  const service = { key, name, tags: tags.length > 0 ? tags : undefined, sla: { target }, monitors };
  // Without the fields that are undefined.
  return JSON.parse(JSON.stringify(service)) as ServiceInput;
}

/** What holds for several monitors is said once, with all their names. The gravest come last. */
function remarksOf({ drafts, notes }: Findings): MoveInRemark[] {
  const ofDrafts = drafts.flatMap((draft) => {
    const subject = toName(draft.group ? `${draft.group} / ${draft.name}` : draft.name);
    return draft.notes.map((note) => ({ ...note, subject }));
  });
  const remarks = new Map<string, MoveInRemark>();
  for (const { kind, subject, message } of [...ofDrafts, ...notes]) {
    const id = `${kind} ${message}`;
    if (!remarks.has(id)) remarks.set(id, { kind, subjects: [], message: oneLine(message) });
    remarks.get(id)!.subjects.push(oneLine(subject));
  }
  return [...remarks.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

function summarise(found: number, services: ServiceInput[], remarks: MoveInRemark[]): string {
  const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const lost = (kind: Note['kind']): string =>
    some(remarks.flatMap((remark) => (remark.kind === kind ? remark.subjects : [])).length, kind);
  const kept = services.flatMap(({ monitors }) => monitors).length;
  return (
    `${kept} of ${some(found, 'monitor')} carried over, in ${some(services.length, 'service')}. ` +
    `Left out: ${lost('monitor')}, ${lost('condition')} and ${lost('setting')}.`
  );
}

function viewOf(
  { key, name, monitors }: ServiceInput,
  history: ServiceHistory | undefined,
): MoveInResult['services'][number] {
  const outages = history?.intervals.filter(({ kind }) => kind === 'down').length ?? 0;
  return {
    key,
    name: name!,
    monitors: monitors.map((monitor) => monitor.name!),
    history: history ? { from: toIso(history.span.start), to: toIso(history.span.end), outages } : null,
  };
}

export async function convert(
  files: GivenFile[],
  { target, historyUntil, taken = [] }: ConvertOptions,
  monitorProblems: MonitorProblems,
): Promise<Conversion> {
  const { sources, findings, histories: ofMonitors } = await readFiles(files, historyUntil !== undefined);
  for (const draft of findings.drafts) await admit(draft, monitorProblems);

  const serviceKey = keyMaker('service');
  const services: ServiceInput[] = [];
  const histories = new Map<string, ServiceHistory>();
  for (const drafts of inGroups(findings.drafts.filter(({ isLeftOut }) => !isLeftOut))) {
    const name = toName(drafts[0]!.group || drafts[0]!.name);
    const key = serviceKey(drafts[0]!.slug ?? name);
    if (taken.includes(key)) {
      for (const draft of drafts) draft.leaveOut(`A service with the key "${key}" is here already.`);
      continue;
    }
    services.push(toService(drafts, key, name, target));
    const own = drafts.flatMap(({ historyId }) => ofMonitors.get(historyId ?? '') ?? []);
    const history = serviceHistory(own, historyUntil ?? 0);
    if (history) histories.set(key, history);
  }

  const remarks = remarksOf(findings);
  const found = findings.drafts.length;
  const result = {
    sources,
    found,
    services: services.map((service) => viewOf(service, histories.get(service.key))),
    variables: variablesIn(services),
    remarks,
    summary: summarise(found, services, remarks),
  };
  return { services, histories, result };
}
