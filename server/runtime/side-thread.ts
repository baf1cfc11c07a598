// A worker thread for work that would hold up checks. Jobs take turns, so that their memory does not add up.
import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { UserError } from '../model/base/errors.js';
import { packagePath } from './package-path.js';

/** With each job's own limit, this bounds the wait for a turn. */
const MAX_JOBS_IN_LINE = 16;

export class BusyError extends UserError {}

interface ThreadOptions {
  /** A module that calls `answerJobs`, from the package's root. */
  path: string;
  /** A job that takes longer fails with the code `ABORT_ERR`. */
  limitMs: number;
  /** A job that needs more fails with the code `ERR_WORKER_OUT_OF_MEMORY`. */
  heapMegabytes: number;
  /** The thread ends, and gives its memory back, when no job has come for this long. */
  idleMs: number;
}

/** Its next message. It fails if the thread does, or ends, or takes longer than `limitMs`. */
async function answerOf(worker: Worker, limitMs: number): Promise<unknown> {
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), limitMs);
  const ended = async (): Promise<never> => {
    await once(worker, 'exit', waiting);
    throw new Error('A side thread ended without an answer.');
  };
  try {
    const [answer] = await Promise.race([once(worker, 'message', waiting), ended()]);
    return answer;
  } finally {
    clearTimeout(timer);
    waiting.abort();
  }
}

export class SideThread<Job, Answer> {
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #lastInLine: Promise<unknown> = Promise.resolve();
  #jobsInLine = 0;

  constructor(private readonly options: ThreadOptions) {}

  async run(job: Job): Promise<Answer> {
    if (this.#jobsInLine >= MAX_JOBS_IN_LINE) {
      throw new BusyError(
        `${MAX_JOBS_IN_LINE} such requests are waiting already. Try again in a few seconds.`,
      );
    }
    this.#jobsInLine++;
    const answer = this.#lastInLine.then(() => this.#ask(job)).finally(() => this.#jobsInLine--);
    // The line keeps neither a failure nor a large answer.
    this.#lastInLine = answer.then(
      () => null,
      () => null,
    );
    return answer;
  }

  async #ask(job: Job): Promise<Answer> {
    clearTimeout(this.#idleTimer);
    const worker = (this.#worker ??= this.#start());
    try {
      worker.ref();
      worker.postMessage(job);
      const answer = await answerOf(worker, this.options.limitMs);
      worker.unref();
      this.#idleTimer = setTimeout(() => this.#stop(worker), this.options.idleMs).unref();
      return answer as Answer;
    } catch (error) {
      this.#stop(worker);
      throw error;
    }
  }

  #start(): Worker {
    const worker = new Worker(packagePath(this.options.path), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.options.heapMegabytes },
    });
    // It may also fail between jobs, where an error that nobody listens for would end the process.
    return worker.on('error', () => this.#stop(worker)).on('exit', () => this.#stop(worker));
  }

  #stop(worker: Worker): void {
    if (this.#worker !== worker) return;
    this.#worker = undefined;
    void worker.terminate();
  }
}

/** The thread's side. What `answer` throws ends the thread, and fails that job alone. */
export function answerJobs<Job, Answer>(answer: (job: Job) => Promise<Answer>): void {
  parentPort!.on('message', (job: Job) => void answer(job).then((result) => parentPort!.postMessage(result)));
}
