import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';

/** An import reads many files at once. */
const SPARE_DESCRIPTORS = 48;

function demandSpareDescriptors(): void {
  const opened: number[] = [];
  try {
    while (opened.length < SPARE_DESCRIPTORS) opened.push(openSync(devNull, 'r'));
  } finally {
    opened.forEach((descriptor) => closeSync(descriptor));
  }
}

/**
 * Gives a loader for a module that most installations never need, and that would only cost them memory.
 *
 * Node remembers a failed import until the process ends. So while file descriptors are short, the loader fails
 * with `EMFILE` before Node can, and a later call still works.
 */
export function importLate<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return async () => {
    if (!loading) demandSpareDescriptors();
    return (loading ??= load());
  };
}
