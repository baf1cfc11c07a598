import { MONTH_MINUTES } from '../model/plan/plan.js';
import type { Stream } from './random.js';
import type { Window } from './system.js';
import { windowMinutes } from './system.js';

/** The maintenance of one system as time passes. Each month's windows are shuffled, and each gets a slot. */
export class MaintenanceClock {
  /** When the next stop or turn begins, in minutes. */
  next = Infinity;
  /** The window that it belongs to, or null at the start of a month that has none. */
  window: Window | null = null;
  /** The copy that it takes out, or -1 if it stops the whole part. */
  turn = -1;
  private readonly waiting: Window[] = [];
  private month = -1;
  private slotStart = 0;
  private slackMinutes = 0;

  constructor(
    private readonly windows: Window[],
    private readonly stream: Stream,
  ) {
    if (windows.length > 0) this.awaitWindow();
  }

  /** Moves past that stop or turn, and gives its end. */
  step(): number {
    const { window } = this;
    if (window) this.next += this.turn < 0 ? window.stopMinutes : window.turnMinutes;
    const end = this.next;
    if (!window?.pool || ++this.turn === window.pool.copies.length) this.awaitWindow();
    return end;
  }

  private awaitWindow(): void {
    if (this.waiting.length === 0) this.planMonth();
    const window = (this.window = this.waiting.pop() ?? null);
    this.next = this.slotStart;
    if (!window) return;
    this.next += this.slackMinutes * this.stream.uniform();
    this.turn = window.stopMinutes > 0 ? -1 : 0;
    this.slotStart += this.slackMinutes + windowMinutes(window);
  }

  private planMonth(): void {
    const { waiting, stream } = this;
    let busyMinutes = 0;
    for (const window of this.windows) {
      for (let count = Math.floor(window.perMonth + stream.uniform()); count > 0; count--) {
        const place = Math.floor(stream.uniform() * (waiting.length + 1));
        waiting.push(waiting[place] ?? window);
        waiting[place] = window;
        busyMinutes += windowMinutes(window);
      }
    }
    this.slotStart = ++this.month * MONTH_MINUTES;
    this.slackMinutes = (MONTH_MINUTES - busyMinutes) / Math.max(1, waiting.length);
  }
}
