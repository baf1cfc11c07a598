// The Web Worker. It runs the same engine as `nines plan`.
import { type Job, TASKS } from '../../../server/planner/tasks.js';

onmessage = ({ data: { task, plan } }: MessageEvent<Job>) => postMessage(TASKS[task](plan));
