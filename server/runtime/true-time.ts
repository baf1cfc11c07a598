// The time by which certificates are judged. It is the machine's, unless the process knows better, as an agent does.
import type { Instant } from '../model/base/time.js';

let read = (): Instant => Date.now();

export function trueNow(): Instant {
  return read();
}

export function setTrueTime(now: () => Instant): void {
  read = now;
}
