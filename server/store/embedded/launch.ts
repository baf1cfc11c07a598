// One Postgres process, whose life is tied to ours.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { POSTGRES_ENVIRONMENT, postgresUser } from './folder.js';

const MAX_LOG_BYTES = 5e6;
const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  timezone: 'UTC',
  shared_buffers: '64MB',
  max_wal_size: '256MB',
  // Systems build Postgres with a compiler that costs short queries more than it saves, and some with a log of their own.
  jit: 'off',
  logging_collector: 'off',
  max_logical_replication_workers: '0',
  log_checkpoints: 'off',
  log_min_error_statement: 'panic',
};
/** Saves three idle processes; Nines reads almost nothing that is not already in memory. */
const SETTINGS_FROM_18 = { io_method: 'sync' };

/** The shell becomes Postgres. Its child waits for our pipe to close, even by `kill -9`, and asks for a fast stop. */
const STOP_WHEN_PIPE_CLOSES = 'exec 3<&0; (read _ <&3; kill -INT $$) & exec "$@" 3<&- </dev/null';

export interface Installation {
  programs: string;
  major: number;
  cluster: string;
  logFile: string;
  port: number;
}

export interface PostgresProcess {
  readonly hasExited: boolean;
  exited: Promise<void>;
  stop(): Promise<void>;
}

function openLog(path: string): number {
  if (existsSync(path) && statSync(path).size > MAX_LOG_BYTES) renameSync(path, `${path}.old`);
  return openSync(path, 'a', 0o600);
}

function spawnPostgres({ programs, major, cluster, port }: Installation, log: number): ChildProcess {
  const postgres = join(programs, 'postgres');
  const settings = Object.entries({ ...SETTINGS, ...(major >= 18 && SETTINGS_FROM_18) }).flatMap(
    ([name, value]) => ['-c', `${name}=${value}`],
  );
  const args = ['-D', cluster, '-p', String(port), ...settings];
  const options = { ...postgresUser, cwd: programs, env: POSTGRES_ENVIRONMENT };
  // Windows ends a child with its parent. Elsewhere it is detached, so that Ctrl-C lets Nines finish writing first.
  return process.platform === 'win32'
    ? spawn(postgres, args, { ...options, stdio: ['ignore', log, log] })
    : spawn('sh', ['-c', STOP_WHEN_PIPE_CLOSES, 'sh', postgres, ...args], {
        ...options,
        detached: true,
        stdio: ['pipe', log, log],
      });
}

export function launchPostgres(installation: Installation): PostgresProcess {
  const log = openLog(installation.logFile);
  let child: ChildProcess;
  try {
    child = spawnPostgres(installation, log);
  } finally {
    closeSync(log);
  }
  let hasExited = false;
  const exited = new Promise<unknown>((resolve) => child.on('exit', resolve).on('error', resolve)).then(
    () => {
      hasExited = true;
    },
  );
  return {
    get hasExited() {
      return hasExited;
    },
    exited,
    stop() {
      if (child.stdin) child.stdin.destroy();
      else
        execFile(
          join(installation.programs, 'pg_ctl'),
          ['stop', '-D', installation.cluster, '-m', 'fast'],
          () => {},
        );
      return exited;
    },
  };
}
