import cron, { type ScheduledTask } from 'node-cron';
import { type Instant, SECOND_MS } from '../model/base/time.js';

const GUARD_LEAD_MS = 10;
const MAX_PAUSE_MS = 3000;
const ignore = (): void => {};
const QUIET = { info: ignore, warn: ignore, error: ignore, debug: ignore };

/**
 * Calls `beat` each second through node-cron, and returns the way to stop.
 *
 * When the clock jumps back, node-cron sleeps until it has caught up. When it jumps ahead, node-cron walks through
 * each second that it missed, which blocks the process. So a guard looks just before each beat, and after a jump
 * tells `onJump` and starts a new task.
 */
export function everySecond(beat: (second: Instant) => void, onJump: (jumpMs: number) => void): () => void {
  let lastBeatAt: Instant;
  let guardTimer: NodeJS.Timeout;

  function schedule(): ScheduledTask {
    lastBeatAt = Date.now();
    const run = ({ date }: { date: Date }): void => {
      lastBeatAt = date.getTime();
      beat(lastBeatAt);
    };
    return cron.schedule('* * * * * *', run, { logger: QUIET });
  }
  let task = schedule();

  function guard(): void {
    const pauseMs = Date.now() - lastBeatAt;
    if (pauseMs > MAX_PAUSE_MS || pauseMs < -SECOND_MS) {
      void task.destroy();
      task = schedule();
      onJump(pauseMs);
    }
    guardTimer = setTimeout(guard, SECOND_MS - ((Date.now() + GUARD_LEAD_MS) % SECOND_MS));
  }
  guard();

  return () => {
    clearTimeout(guardTimer);
    void task.destroy();
  };
}
