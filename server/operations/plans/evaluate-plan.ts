// Evaluates plans off the event loop and one at a time, so that they delay no check.
import { codeOf, InputError } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import { parsePlan } from '../../planner/parse-plan.js';
import type { Job, ResultOf, Task } from '../../planner/tasks.js';
import { SideThread } from '../../runtime/side-thread.js';

const MAX_SECONDS = 60;
const MAX_HEAP_MEGABYTES = 1024;

const LIMITS_BY_CODE: Record<string, string> = {
  ABORT_ERR: `${MAX_SECONDS} seconds`,
  ERR_WORKER_OUT_OF_MEMORY: `${MAX_HEAP_MEGABYTES} MB of memory`,
};

const thread = new SideThread<Job, unknown>({
  path: 'dist/server/operations/plans/planner-thread.js',
  limitMs: MAX_SECONDS * SECOND_MS,
  heapMegabytes: MAX_HEAP_MEGABYTES,
  idleMs: 10 * SECOND_MS,
});

export async function evaluatePlan<Name extends Task>(task: Name, input: unknown): Promise<ResultOf<Name>> {
  try {
    return (await thread.run({ task, plan: parsePlan(input) })) as ResultOf<Name>;
  } catch (error) {
    const limit = LIMITS_BY_CODE[codeOf(error) ?? ''];
    const hint = `The limit is ${limit} for a plan. Simplify it, or use "nines plan", which has none.`;
    throw limit ? InputError.at(['parts'], hint) : error;
  }
}
