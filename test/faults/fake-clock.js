// Loaded into one child process. On SIGUSR2 its wall clock steps to the offset that CLOCK_OFFSET_FILE holds.
import { readFileSync } from 'node:fs';

let offsetMs = 0;
process.on('SIGUSR2', () => (offsetMs = Number(readFileSync(process.env.CLOCK_OFFSET_FILE, 'utf8'))));

const RealDate = Date;
const now = () => RealDate.now() + offsetMs;
globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  get: (target, name) => (name === 'now' ? now : target[name]),
});
