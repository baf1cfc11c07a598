// What the method of a statement says of locations.
import type { StatedPlacement } from '../model/location/stated-placement.js';
import type { Statement } from '../model/sla/statement.js';
import { formatTime } from '../model/wording/format.js';
import { formatList } from '../model/wording/locations.js';

const MAX_NAMED = 6;
const RULE =
  'Such a monitor is down while at least its quorum of locations see it down. It is up while one sees it up, and either none sees it down or those that do not see it up are fewer than the quorum. At any other time it is unknown.';

function describePlacements(placements: StatedPlacement[], zone: string): string {
  return placements
    .map(({ since, locations, quorum }, index) => {
      const where = `from ${formatList(locations)}${locations.length > 1 ? `, with a quorum of ${quorum}` : ''}`;
      return index === 0 ? where : `since ${formatTime(since, zone)}, ${where}`;
    })
    .join('; ');
}

/** Monitors that were placed alike share a sentence. Null without agents. */
export function describeLocations({ monitors, period }: Statement): string | null {
  const groups = new Map<string, string[]>();
  for (const { key, placements } of monitors) {
    const text = placements && describePlacements(placements, period.timezone);
    if (text) groups.set(text, [...(groups.get(text) ?? []), key]);
  }
  if (groups.size === 0) return null;
  const sentences = [...groups].slice(0, MAX_NAMED).map(([text, keys]) => {
    const named =
      keys.length > MAX_NAMED ? [...keys.slice(0, MAX_NAMED), `${keys.length - MAX_NAMED} more`] : keys;
    return `It checked ${formatList(named)} ${text}.`;
  });
  if (groups.size > MAX_NAMED) sentences.push('Further monitors had other locations.');
  return [...sentences, RULE].join(' ');
}
