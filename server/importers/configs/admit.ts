// Holds a draft to the rules of nines.yaml, so that what is printed is always valid.
import { describeProblem, type Problem } from '../../model/base/errors.js';
import { mapTexts, valueAt } from '../../model/base/json-walk.js';
import { validate } from '../../model/base/validate.js';
import type { Assertion } from '../../model/monitor/assertion.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import type { Draft } from './draft.js';
import { hasVariable, withStandIns } from './variables.js';

/** Tells what only the probes' own parsers can: a bad path, pattern or certificate. */
export type MonitorProblems = (monitor: Monitor) => Promise<Problem[]>;

async function problemsOf({ settings }: Draft, monitorProblems: MonitorProblems): Promise<Problem[]> {
  const problems: Problem[] = [];
  mapTexts(settings, (text, path) => {
    if (/[\0\p{Cs}]/u.test(text))
      problems.push({ path, found: '', hint: 'It has a NUL or a broken character.' });
  });
  const result = validate(monitorSchema, withStandIns({ key: 'monitor', ...settings }));
  if (!result.ok) return result.problems;
  const deep = await monitorProblems(result.value);
  // No stand-in is a certificate.
  const awaitsPem = ({ path }: Problem): boolean =>
    path.includes('tls') && hasVariable(String(valueAt(settings, path)));
  return [...problems, ...deep.filter((problem) => !awaitsPem(problem))];
}

/** Whether the problem lay in an assertion, which is then gone. */
function dropAssertion(draft: Draft, { path, hint }: Problem): boolean {
  const { expect = [], method } = draft.settings;
  const ofBody = path[0] === 'method' && method === 'HEAD' ? expect.findIndex(({ header }) => !header) : -1;
  const at = path.indexOf('expect');
  if (at < 0 && ofBody < 0) return false;
  const list = at < 0 ? expect : (valueAt(draft.settings, path.slice(0, at + 1)) as Assertion[]);
  const [dropped] = list.splice(at < 0 ? ofBody : Number(path[at + 1] ?? list.length - 1), 1);
  if (dropped) draft.note('condition', `${JSON.stringify(dropped).slice(0, 200)}: ${hint}`);
  return dropped !== undefined;
}

/** Takes out the assertions that Nines would refuse, or else leaves the whole monitor out. */
export async function admit(draft: Draft, monitorProblems: MonitorProblems): Promise<void> {
  while (!draft.isLeftOut) {
    const [problem] = await problemsOf(draft, monitorProblems);
    if (!problem) return;
    if (!dropAssertion(draft, problem)) draft.leaveOut(`Nines would refuse it. ${describeProblem(problem)}`);
  }
}
