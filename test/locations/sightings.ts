// What a location sees, written as a text with a letter for each turn, and what an agent would make of it.
import fc from 'fast-check';
import { advance, newTrack } from '../../server/ledger/runs.js';
import type { AgentResult } from '../../server/model/location/protocol.js';
import type { Cadence } from '../../server/model/monitor/cadence.js';
import type { CheckResult, Status } from '../../server/model/monitor/check.js';
import type { Observation } from '../../server/model/monitor/feed.js';

export const CADENCE: Cadence = { intervalMs: 10_000, timeoutMs: 1000 };
const REASONS = { up: null, down: 'status', unknown: 'local' } as const;

/** `u` passes, `d` fails twice, `b` fails once and passes its repeat, `l` is local trouble, and `.` is not made. */
export const turns = fc
  .array(fc.tuple(fc.constantFrom(...'uuddbl.'), fc.integer({ min: 1, max: 4 })), { maxLength: 12 })
  .map((runs) => runs.map(([letter, count]) => letter.repeat(count)).join(''));

function resultOf(status: Status, startedAt: number): CheckResult {
  const message = status === 'up' ? '' : `The answer at ${startedAt} was 503.`;
  const nothing = { findings: [], variants: [], certificateExpiresAt: null };
  return { startedAt, durationMs: 20, status, reason: REASONS[status], message, ...nothing };
}

export function observationsOf(letters: string, start: number, stepMs = CADENCE.intervalMs): Observation[] {
  return [...letters].flatMap((letter, turn): Observation[] => {
    const at = start + turn * stepMs;
    if (letter === '.') return [];
    if (letter === 'u' || letter === 'l') return [{ check: resultOf(letter === 'u' ? 'up' : 'unknown', at) }];
    return [{ check: resultOf('down', at), repeat: resultOf(letter === 'd' ? 'down' : 'up', at + 30) }];
  });
}

export function asAgentSends(
  monitorId: number,
  observations: Observation[],
  cadence = CADENCE,
): AgentResult[] {
  let track = newTrack(cadence);
  return observations.map((observation) => {
    track = advance(track, observation)!;
    return { monitorId, ...observation, run: track.run };
  });
}

/** Each at least once, in any order. */
export function jumbled<Item>(items: Item[]): fc.Arbitrary<Item[]> {
  return fc.subarray(items).chain((again) => {
    const all = [...items, ...again];
    return fc.shuffledSubarray(all, { minLength: all.length });
  });
}
