import { setFlagsFromString } from 'node:v8';
import { messageOf } from '../../model/base/errors.js';

/** A database that hangs must not keep the process from ending. */
const STOP_TIMEOUT_MS = 10_000;
/** Left alone, V8 lets garbage grow to three times the live heap. Collecting it sooner costs no measurable CPU. */
const HEAP_GROWTH_PERCENT = 80;

/** Registers something to undo when the command ends. The latest is undone first. */
export type AtEnd = (undo: () => unknown) => void;

/** Runs a command, and undoes what it set up, however it ends. */
export async function withCleanUp<Result>(work: (atEnd: AtEnd) => Promise<Result>): Promise<Result> {
  const steps: (() => unknown)[] = [];
  try {
    return await work((undo) => steps.unshift(undo));
  } finally {
    for (const undo of steps) {
      await Promise.resolve()
        .then(undo)
        .catch((error) => console.error(`While stopping: ${messageOf(error)}`));
    }
  }
}

/** Runs what `start` sets going until Ctrl-C or SIGTERM, then stops it and ends the process. */
export async function runUntilStopped(start: (atEnd: AtEnd) => Promise<void>): Promise<void> {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  // The listeners stay, as under `npm start` one Ctrl-C arrives twice.
  const signalled = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((name) => process.on(name, resolve)),
  );
  void signalled.then(() => setTimeout(() => process.exit(1), STOP_TIMEOUT_MS).unref());
  await withCleanUp(async (atEnd) => {
    await start(atEnd);
    await signalled;
  });
  // Checks of targets that hang would keep the process alive until their timeout.
  process.exit(0);
}
