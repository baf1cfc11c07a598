import type { Reason } from '../model/monitor/check.js';

/** Ends one variant of a check, with the reason that it is not up. */
export class Failure extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}
