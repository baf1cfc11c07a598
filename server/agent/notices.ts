import type { Logger } from 'pino';
import { HOUR_MS } from '../model/base/time.js';

/** Keeps an agent that is in trouble for a day from filling its log. */
export class Notices {
  readonly #lasting = new Map<string, string>();
  readonly #toldAtMs = new Map<string, number>();

  constructor(private readonly log: Logger) {}

  /** Tells of a trouble when it begins, or turns into another `kind`. */
  begin(topic: string, message: string, kind = topic): void {
    if (this.#lasting.get(topic) !== kind) this.log.warn(message);
    this.#lasting.set(topic, kind);
  }

  end(topic: string, message: string): void {
    if (this.#lasting.delete(topic)) this.log.info(message);
  }

  /** For what may happen again and again. */
  rarely(topic: string, message: string): void {
    if (performance.now() - (this.#toldAtMs.get(topic) ?? -Infinity) < HOUR_MS) return;
    this.#toldAtMs.set(topic, performance.now());
    this.log.warn(message);
  }
}
