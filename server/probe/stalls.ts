// Notices when this process did not run for a while: a blocked event loop, SIGSTOP, a suspended machine.
const STALL_MS = 1000;
const BEAT_MS = 100;

let timer: NodeJS.Timeout | undefined;
let watchers = 0;
let stalls = 0;
let lastBeatMs = 0;
let lastBeatAt = 0;

function beat(): void {
  const [nowMs, now] = [performance.now(), Date.now()];
  // The monotonic clock stands still while the machine sleeps. Only the wall clock shows that.
  if (nowMs - lastBeatMs > STALL_MS || now - lastBeatAt > STALL_MS) stalls++;
  lastBeatMs = nowMs;
  lastBeatAt = now;
}

function beatWhileWatched(): void {
  beat();
  if (watchers > 0) return;
  clearInterval(timer);
  timer = undefined;
}

/** Starts watching. Call the result once, to stop and to learn whether the process stalled meanwhile. */
export function watchForStall(): () => boolean {
  beat();
  const stallsBefore = stalls;
  watchers++;
  timer ??= setInterval(beatWhileWatched, BEAT_MS).unref();
  return () => {
    beat();
    watchers--;
    return stalls > stallsBefore;
  };
}
