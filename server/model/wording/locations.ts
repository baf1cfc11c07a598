export function formatList(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

/** "Seen from fra and sfo.", or nothing for a monitor without agents. */
export function seenFrom(locations: string[] | undefined): string {
  return locations?.length ? `Seen from ${formatList(locations)}.` : '';
}
