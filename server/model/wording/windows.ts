import type { Instant } from '../base/time.js';
import { formatTime } from './format.js';

/** "7 Mar 2026, 22:00 to 23:30", with the second date only if it is another. */
export function formatWindow(
  { start, end }: Record<'start' | 'end', Instant | string>,
  timezone: string,
): string {
  const [from, to] = [formatTime(start, timezone), formatTime(end, timezone)];
  const day = from.slice(0, from.lastIndexOf(' ') + 1);
  return `${from} to ${to.startsWith(day) ? to.slice(day.length) : to}`;
}
