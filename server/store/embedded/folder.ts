// The data folder: where it is, who may enter it, and the small secret files in it.
import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { codeOf, messageOf, SetupError } from '../../model/base/errors.js';

const NOBODY = 65534;
const OTHERS_MAY_PASS = 0o001;

/** Postgres refuses to run as root, so under root it runs as "nobody". */
export const postgresUser = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

export const POSTGRES_ENVIRONMENT = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  LC_ALL: 'C',
};

export function defaultDataFolder(): string {
  // Root's home is closed to the user that Postgres runs as.
  if (postgresUser) return '/var/lib/nines';
  if (process.platform === 'win32') return join(process.env.LOCALAPPDATA ?? homedir(), 'nines');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'nines');
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'nines');
}

/** Creates the folder if need be, and returns its real path. */
export function createDataFolder(path: string): string {
  try {
    mkdirSync(path, { recursive: true, mode: postgresUser ? 0o711 : 0o700 });
    return realpathSync(path);
  } catch (error) {
    throw new SetupError(
      `Cannot use the data folder ${path}: ${messageOf(error)}. Choose another with --data.`,
    );
  }
}

export function createThrowawayFolder(): { path: string; remove(): void } {
  // Root's own temporary folder may be closed to the user that Postgres runs as.
  const path = mkdtempSync(join(postgresUser ? '/tmp' : tmpdir(), 'nines-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}

/** Opens the folder itself to Postgres's user. Those above it are not ours to change. */
export function letPostgresIn(folder: string): void {
  if (!postgresUser) return;
  for (let above = dirname(folder); above !== dirname(above); above = dirname(above)) {
    const { mode, uid } = statSync(above);
    if (uid !== NOBODY && !(mode & OTHERS_MAY_PASS)) {
      throw new SetupError(
        `Under root, Postgres runs as "nobody", who cannot pass through ${above}. Choose a --data folder outside it, such as /var/lib/nines, or run "chmod o+x ${above}".`,
      );
    }
  }
  chmodSync(folder, statSync(folder).mode | OTHERS_MAY_PASS);
}

/** The random secret in this file. The first caller makes it, and any that race it get the same one. */
export function readOrCreateSecret(path: string): string {
  if (!existsSync(path)) {
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
    try {
      linkSync(draft, path);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(path, 'utf8').trim();
}
