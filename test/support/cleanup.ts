import { onTestFinished } from 'vitest';

const atEndOfFile: (() => unknown)[] = [];
let isOpeningForFile = false;

export function cleanUpAfterFile(undo: () => unknown) {
  atEndOfFile.push(undo);
}

/** Runs `undo` when the current test ends or, outside a test, when the file does. The latest runs first. */
export function cleanUpLater(undo: () => unknown) {
  if (isOpeningForFile) return cleanUpAfterFile(undo);
  try {
    onTestFinished(async () => void (await undo()));
  } catch {
    cleanUpAfterFile(undo);
  }
}

/** What the tests of one file share. The first to ask opens it. Modules outlive a file, so they cannot simply keep it. */
export function oncePerFile<Shared>(open: () => Promise<Shared>) {
  let shared: Promise<Shared> | undefined;
  return () => {
    if (shared) return shared;
    cleanUpAfterFile(() => (shared = undefined));
    isOpeningForFile = true;
    return (shared = open().finally(() => (isOpeningForFile = false)));
  };
}

export async function cleanUpFile() {
  for (const undo of atEndOfFile.splice(0).reverse()) await undo();
}
