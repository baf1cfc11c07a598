// Reads the minutes that the record lacks, newest first. What does not fit into one check is left to the next.
import { clip } from '../../ledger/spans.js';
import { toMs } from '../../model/base/duration.js';
import { HOUR_MS, type Instant, MINUTE_MS, type Span } from '../../model/base/time.js';
import type { Finding } from '../../model/monitor/check.js';
import { MAX_READING_MS, MAX_READINGS, type Reading } from '../../model/monitor/error-rates.js';
import { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import type { Authorizer } from '../auth/registry.js';
import type { ProbeContext } from '../outcome.js';
import { queryMinutes, type RateMonitor } from './query.js';

/** With this many different rates, a result is as large as an agent should send. */
const ENOUGH_RUNS = 10_000;

/** A costly expression times out over a week, or passes Prometheus's limit on samples, and works over less. */
const queryLengthsMs = new WeakMap<RateMonitor, number>();

function newestPiece(unread: Span[], before: Instant, lengthMs: number): Span | null {
  const end = clip(unread, { start: 0, end: before }).at(-1)?.end;
  return end === undefined ? null : { start: clip(unread, { start: end - lengthMs, end })[0]!.start, end };
}

function askForLess(monitor: RateMonitor, { start, end }: Span): void {
  const quarterMs = Math.floor((end - start) / 4 / MINUTE_MS) * MINUTE_MS;
  queryLengthsMs.set(monitor, Math.max(HOUR_MS, quarterMs));
}

export async function readBack(
  monitor: RateMonitor,
  before: Instant,
  { network, unread = [] }: ProbeContext,
  authorizer?: Authorizer,
): Promise<{ readings: Reading[]; findings: Finding[] }> {
  const timeoutMs = toMs(monitor.timeout);
  // The newest minute waits for this, and may be the start of an outage.
  const stopAtMs = performance.now() + timeoutMs / 2;
  const lengthMs = queryLengthsMs.get(monitor) ?? MAX_READING_MS;
  const readings: Reading[] = [];
  const hasRoom = (): boolean =>
    performance.now() < stopAtMs &&
    readings.length < MAX_READINGS - 1 &&
    readings.reduce((sum, { runs }) => sum + runs.length, 0) < ENOUGH_RUNS;
  let piece = newestPiece(unread, before, lengthMs);
  for (; piece && hasRoom(); piece = newestPiece(unread, piece.start, lengthMs)) {
    const minutes = await queryMinutes(monitor, piece, new Connection(network, timeoutMs), authorizer);
    if (minutes instanceof Failure) {
      askForLess(monitor, piece);
      const message = `Earlier minutes could not be read yet, and Nines will ask for fewer at once. ${minutes.message}`;
      return { readings, findings: [{ code: 'read-back', message }] };
    }
    readings.push(minutes.reading);
  }
  return { readings, findings: [] };
}
