import { MONTH_MINUTES } from '../model/plan.js';
import type { Stream } from './random.js';
import type { Window } from './system.js';
import { windowMinutes } from './system.js';

/** The maintenance of one system as time passes. Each month's windows are shuffled, and each gets a slot. */
export class Schedule {
  /** When the next change comes, in minutes. */
  next = Infinity;
  window: Window | null = null;
  /** The copy that is out, or -1 while the window stops the whole part. */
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

  get stopped(): boolean {
    return this.window !== null && this.turn < 0;
  }

  step(): void {
    if (this.window === null) {
      this.window = this.waiting.pop() ?? null;
      this.turn = -1;
      if (this.window === null) return this.awaitWindow();
      this.next += this.window.stopMinutes;
      if (this.window.stopMinutes > 0) return;
    }
    if (++this.turn < (this.window.pool?.copies.length ?? 0)) {
      this.next += this.window.turnMinutes;
    } else {
      this.window = null;
      this.awaitWindow();
    }
  }

  private awaitWindow(): void {
    if (this.waiting.length === 0) this.planMonth();
    const window = this.waiting.at(-1);
    this.next = this.slotStart + this.slackMinutes * (window ? this.stream.uniform() : 0);
    if (window) this.slotStart += this.slackMinutes + windowMinutes(window);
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
