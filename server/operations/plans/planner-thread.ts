// The thread of evaluate-plan.ts.
import { type Job, TASKS } from '../../planner/tasks.js';
import { answerJobs } from '../../runtime/side-thread.js';

answerJobs(async ({ task, plan }: Job) => TASKS[task](plan));
