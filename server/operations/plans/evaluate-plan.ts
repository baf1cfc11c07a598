// Evaluates plans off the event loop and one at a time, so that they delay no check.
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../runtime/package-path.js';
import { InputError, UserError } from '../../model/base/errors.js';
import { parsePlan } from '../../planner/parse-plan.js';
import type { Job, ResultOf, Task } from '../../planner/tasks.js';

const MAX_WAITING_PLANS = 16;
const TIME_LIMIT_SECONDS = 60;

export class PlannerBusyError extends UserError {}

let waitingCount = 0;
let lastInLine: Promise<unknown> = Promise.resolve();

function runInThread(job: Job): Promise<unknown> {
  const thread = new Worker(packagePath('dist/server/operations/plans/planner-thread.js'), {
    workerData: job,
  });
  const hint = `The limit is ${TIME_LIMIT_SECONDS} seconds for a plan. Simplify it, or use "nines plan", which has none.`;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(InputError.at(['parts'], hint));
      void thread.terminate();
    }, TIME_LIMIT_SECONDS * 1000).unref();
    thread.once('message', resolve).once('error', reject);
    thread.once('exit', () => {
      clearTimeout(timer);
      reject(new Error('The planner thread ended without an answer.'));
    });
    thread.unref();
  });
}

export async function evaluatePlan<Name extends Task>(task: Name, input: unknown): Promise<ResultOf<Name>> {
  const plan = parsePlan(input);
  if (waitingCount >= MAX_WAITING_PLANS) {
    throw new PlannerBusyError(`${MAX_WAITING_PLANS} plans are waiting already. Try again in a few seconds.`);
  }
  waitingCount++;
  const turn = lastInLine.then(() => runInThread({ task, plan })).finally(() => waitingCount--);
  lastInLine = turn.catch(() => {});
  return (await turn) as ResultOf<Name>;
}
