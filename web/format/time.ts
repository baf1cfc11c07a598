import { DateTime } from 'luxon';
import { MINUTE_MS, type Instant } from '../../server/model/base/time.js';

export { formatTime as formatDateTime } from '../../server/model/wording/format.js';

/** An ISO 8601 instant from the API, or milliseconds. */
type Moment = string | Instant;

/** For screens that belong to no service. A service's screens use the zone of its SLA. */
export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export function inZone(moment: Moment, zone: string): DateTime {
  return DateTime.fromJSDate(new Date(moment), { zone }).setLocale('en-US');
}

/** "7 Mar 2026" */
export function formatDate(moment: Moment, zone: string): string {
  return inZone(moment, zone).toFormat('d MMM yyyy');
}

/** "22:05", or "22:05:09" with `seconds`. */
export function formatTime(moment: Moment, zone: string, { seconds = false } = {}): string {
  return inZone(moment, zone).toFormat(seconds ? 'HH:mm:ss' : 'HH:mm');
}

/** "5 minutes ago", "in 3 days" */
export function formatRelative(moment: Moment): string {
  const time = inZone(moment, 'UTC');
  return Math.abs(time.diffNow().toMillis()) < MINUTE_MS ? 'just now' : (time.toRelative() ?? '');
}

/** The value for an `<input type="datetime-local">` that shows the time in `zone`. */
export function toLocalInput(moment: Moment, zone: string): string {
  return inZone(moment, zone).toFormat("yyyy-MM-dd'T'HH:mm:ss");
}
