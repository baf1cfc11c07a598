import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new folder. The global set-up points the system's temporary folder at one that it removes afterwards. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nines-'));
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
