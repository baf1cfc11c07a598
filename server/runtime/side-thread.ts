// A worker thread for work that would hold up checks. Jobs take turns, so that their memory does not add up.
import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { packagePath } from './package-path.js';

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

export class SideThread<Job, Answer> {
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #lastInLine: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: ThreadOptions) {}

  run(job: Job): Promise<Answer> {
    const answer = this.#lastInLine.then(() => this.#ask(job));
    // The line keeps neither a failure nor a large answer.
    this.#lastInLine = answer.then(
      () => null,
      () => null,
    );
    return answer;
  }

  async #ask(job: Job): Promise<Answer> {
    const { path, limitMs, heapMegabytes, idleMs } = this.options;
    clearTimeout(this.#idleTimer);
    const worker = (this.#worker ??= new Worker(packagePath(path), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes },
    }));
    try {
      worker.ref();
      worker.postMessage(job);
      const [answer] = await once(worker, 'message', { signal: AbortSignal.timeout(limitMs) });
      worker.unref();
      this.#idleTimer = setTimeout(() => this.#stop(), idleMs).unref();
      return answer;
    } catch (error) {
      this.#stop();
      throw error;
    }
  }

  #stop(): void {
    // An error that overtakes the end of the thread has nobody left to tell.
    void this.#worker?.on('error', () => {}).terminate();
    this.#worker = undefined;
  }
}

/** The thread's side. What `answer` throws ends the thread, and fails that job alone. */
export function answerJobs<Job, Answer>(answer: (job: Job) => Promise<Answer>): void {
  parentPort!.on('message', (job: Job) => void answer(job).then((result) => parentPort!.postMessage(result)));
}
