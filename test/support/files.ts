import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A new folder, which is removed when the run ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(process.env.TEST_SCRATCH!, 'files-'));
  // Under root, the embedded Postgres runs as another user, who must be able to pass through.
  chmodSync(folder, 0o755);
  return folder;
}

/** Writes text or bytes as they are, and anything else as JSON. Returns the path. */
export function scratchFile(name: string, content: unknown, folder = scratchFolder()) {
  const path = join(folder, name);
  writeFileSync(
    path,
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  return path;
}
