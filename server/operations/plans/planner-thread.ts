// The worker thread that evaluates one plan, and then ends.
import { parentPort, workerData } from 'node:worker_threads';
import { type Job, TASKS } from '../../planner/tasks.js';

const { task, plan } = workerData as Job;
parentPort!.postMessage(TASKS[task](plan));
