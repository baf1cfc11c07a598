// Takes the values that a step saves from its answer.
import type { Assertion } from '../../model/monitor/assertion.js';
import type { Sources } from '../../model/monitor/journey/step.js';
import { Failure } from '../../net/failure.js';
import { textOf } from './compare.js';
import { describeSubject } from './subjects.js';

const MAX_SAVED_CHARACTERS = 16_000;

export type Saved = [name: string, value: string][];

/** Gives what there is to save, and why the first value that is lacking cannot be saved. */
export async function takeSaved(
  sources: Sources,
  select: (subject: Assertion) => Promise<unknown>,
): Promise<{ saved: Saved; lack?: Failure }> {
  const saved: Saved = [];
  let lack: Failure | undefined;
  for (const [name, source] of Object.entries(sources)) {
    const text = textOf((await select(source)) ?? '');
    // A value in data is exact, while text and markup have line breaks and indentation around theirs.
    const value = source.jsonPath === undefined ? text.trim() : text;
    if (value !== '' && value.length <= MAX_SAVED_CHARACTERS) {
      saved.push([name, value]);
      continue;
    }
    const found = value === '' ? 'nothing' : `over ${MAX_SAVED_CHARACTERS} characters`;
    const message = `Expected a value to save as {{${name}}} in ${describeSubject(source)}, but found ${found}.`;
    lack ??= new Failure('assertion', message);
  }
  return { saved, lack };
}
