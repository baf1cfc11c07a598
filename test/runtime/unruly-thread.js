import { answerJobs } from '../../dist/server/runtime/side-thread.js';
import { threadId } from 'node:worker_threads';

answerJobs(async (job) => {
  if (job === 'hang') await new Promise(() => {});
  if (job === 'exit') process.exit(0);
  if (job === 'throw') throw new Error('It broke.');
  if (job === 'throw later') setImmediate(() => JSON.parse('{'));
  return threadId;
});
