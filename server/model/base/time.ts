/** Milliseconds since 1970 in UTC. */
export type Instant = number;

/** A stretch of time that includes its start and not its end. */
export interface Span {
  start: Instant;
  end: Instant;
}

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export function toIso(instant: Instant): string {
  return new Date(instant).toISOString();
}
