import { parentPort } from 'node:worker_threads';
import { type ContentTask, judgeContent } from './judge.js';

parentPort?.on('message', (task: ContentTask) => {
  void judgeContent(task).then((verdict) => parentPort?.postMessage(verdict));
});
