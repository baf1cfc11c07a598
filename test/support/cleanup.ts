import { onTestFinished } from 'vitest';

const atEndOfFile: (() => unknown)[] = [];

export function cleanUpAfterFile(undo: () => unknown) {
  atEndOfFile.push(undo);
}

/** Runs `undo` when the current test ends or, outside a test, when the file does. The latest runs first. */
export function cleanUpLater(undo: () => unknown) {
  try {
    onTestFinished(async () => void (await undo()));
  } catch {
    cleanUpAfterFile(undo);
  }
}

export async function cleanUpFile() {
  for (const undo of atEndOfFile.splice(0).reverse()) await undo();
}
