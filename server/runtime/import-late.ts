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
 * A call after a failure tries again. Node itself remembers a file that it found but could not read, so while file
 * descriptors are short, the loader fails with `EMFILE` before Node can.
 */
export function importLate<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return async () => {
    if (!loading) demandSpareDescriptors();
    return (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
  };
}
