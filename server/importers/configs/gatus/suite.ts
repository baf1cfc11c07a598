// A suite of Gatus is a journey.
import { mapTexts, valueAt } from '../../../model/base/json-walk.js';
import type { Sources, Step } from '../../../model/monitor/journey/step.js';
import { Draft } from '../draft.js';
import { Fields, Unfit } from '../fields.js';
import { bodyPathOf } from './conditions.js';
import { readCommon, readEndpoint } from './endpoint.js';

const CONTEXT = /\[CONTEXT\]\.([\w-]+(?:\.[\w-]+)*)/g;

function withContext(entry: unknown, context: unknown, saved: Set<string>): unknown {
  return mapTexts(entry, (text) =>
    text.replace(CONTEXT, (_, name: string) => {
      const value = saved.has(name) ? `{{${name}}}` : valueAt(context, name.split('.'));
      if (value === undefined || typeof value === 'object')
        throw new Unfit(`No earlier step stores [CONTEXT].${name}.`);
      return String(value);
    }),
  );
}

function readSaved(endpoint: Fields): Sources | undefined {
  const sources = Object.entries(endpoint.record('store')).map(([name, subject]) => {
    const jsonPath = bodyPathOf(subject.trim());
    if (jsonPath === null) throw new Unfit(`It stores ${subject}, which a journey cannot save.`);
    return [name, { jsonPath }] as const;
  });
  return sources.length > 0 ? Object.fromEntries(sources) : undefined;
}

function readStep(suite: Draft, endpoint: Fields): Step {
  const step = new Draft(endpoint.needed('name'));
  if (readEndpoint(step, endpoint) !== 'http')
    throw new Unfit(`Its step "${step.name}" is not HTTP, as the steps of a journey must be.`);
  const save = readSaved(endpoint);
  readCommon(step, endpoint);
  step.noteUnread(endpoint);
  for (const { kind, message } of step.notes) suite.note(kind, `In "${step.name}": ${message}`);
  return { name: step.name, ...step.settings, save };
}

export function readSteps(draft: Draft, suite: Fields): void {
  const saved = new Set<string>();
  const steps: Step[] = [];
  for (const entry of suite.list('endpoints')) {
    const step = readStep(draft, new Fields(withContext(entry, suite.value('context'), saved)));
    for (const name of Object.keys(step.save ?? {})) saved.add(name);
    steps.push(step);
  }
  if (steps.length === 0) throw new Unfit('It has no endpoints.');
  draft.set({ url: steps[0]!.url, steps });
}
