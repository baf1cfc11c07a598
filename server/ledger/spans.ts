// Sets of time. But for `merge`, each function takes and gives spans that are sorted and do not overlap.
import type { Instant, Span } from '../model/base/time.js';

/** Sorts the spans of all the lists, drops empty ones, and joins those that overlap or touch. */
export function merge(...lists: Span[][]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of ([] as Span[]).concat(...lists).sort((a, b) => a.start - b.start)) {
    if (end <= start) continue;
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

function firstEndingAfter(spans: Span[], instant: Instant): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle]!.end > instant) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The spans that reach into `within`, whole. */
export function overlapping<Item extends Span>(spans: Item[], within: Span): Item[] {
  if (within.end <= within.start) return [];
  const first = firstEndingAfter(spans, within.start);
  let last = first;
  while (last < spans.length && spans[last]!.start < within.end) last++;
  return spans.slice(first, last);
}

export function containing<Item extends Span>(spans: Item[], instant: Instant): Item | undefined {
  const span = spans[firstEndingAfter(spans, instant)];
  return span && span.start <= instant ? span : undefined;
}

/** What two spans have in common. Its end is not after its start if that is nothing. */
export function common(a: Span, b: Span): Span {
  return { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) };
}

export function clip(spans: Span[], within: Span): Span[] {
  return overlapping(spans, within).map((span) => common(span, within));
}

export function subtract(spans: Span[], holes: Span[]): Span[] {
  if (holes.length === 0) return spans;
  const rest: Span[] = [];
  for (const span of spans) {
    let start = span.start;
    for (const hole of overlapping(holes, span)) {
      if (hole.start > start) rest.push({ start, end: hole.start });
      start = hole.end;
    }
    if (start < span.end) rest.push({ start, end: span.end });
  }
  return rest;
}

export function intersect(spans: Span[], others: Span[]): Span[] {
  return spans.flatMap((span) => clip(others, span));
}

export function totalMs(spans: Span[]): number {
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}
