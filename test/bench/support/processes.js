// Starting what is measured, and reading its cost from Linux's /proc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const MS_PER_CLOCK_TICK = 10;
const folders = [];
const children = new Set();

process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.on('exit', () => {
  children.forEach((child) => child.kill('SIGKILL'));
  folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
});

export const machine = () => `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'nines-bench-'));
  // Under root, the embedded Postgres runs as another user.
  chmodSync(folder, 0o755);
  folders.push(folder);
  return folder;
}

/** Starts a program, and waits until it prints `ready`. */
export async function start(program, args, { env, ready }) {
  const child = spawn(program, args, {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  children.add(child);
  const exited = once(child, 'exit').finally(() => children.delete(child));
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (output = (output + text).slice(-10_000)));
  for (let polls = 0; !ready.test(output); polls++, await sleep(100)) {
    if (child.exitCode !== null || polls > 3000) throw new Error(`${program} did not start: ${output}`);
  }
  return { pid: child.pid, match: ready.exec(output), stop: () => (child.kill(), exited) };
}

/** A process may end between being listed and being read. */
function unlessGone(read, fallback) {
  try {
    return read();
  } catch {
    return fallback;
  }
}
const readProc = (pid, name) => unlessGone(() => readFileSync(`/proc/${pid}/${name}`, 'utf8'), '');

export function childrenOf(pid) {
  return readProc(pid, `task/${pid}/children`).split(' ').filter(Boolean);
}

export const treeOf = (pid) => [pid, ...childrenOf(pid).flatMap(treeOf)];

/** CPU time with that of children that have ended, proportional memory, and open files. */
export function usageOf(pids) {
  const sum = (measure) => pids.reduce((total, pid) => total + measure(pid), 0);
  const clockTicks = (pid) =>
    (readProc(pid, 'stat').split(') ')[1] ?? '')
      .split(' ')
      .slice(11, 15)
      .reduce((a, b) => a + Number(b), 0);
  return {
    cpuMs: sum(clockTicks) * MS_PER_CLOCK_TICK,
    memoryMb: sum((pid) => Number(/^Pss:\s+(\d+)/m.exec(readProc(pid, 'smaps_rollup'))?.[1] ?? 0)) / 1024,
    openFiles: sum((pid) => unlessGone(() => readdirSync(`/proc/${pid}/fd`).length, 0)),
  };
}
