// Protection against lost updates: a stored version goes out as an ETag and comes back in If-Match.
import type { Request } from 'express';
import { Refusal } from './refusal.js';
import type { Route } from './route.js';

/** Each format is a representation of its own, so it needs a tag of its own. */
export function entityTag(version: number, format = 'json'): string {
  return format === 'json' ? `"${version}"` : `"${version}-${format}"`;
}

/** Versions only go up, so of several tags only the highest can still be current. */
export function readIfMatch(route: Route, request: Request): number | undefined {
  const header = request.get('If-Match')?.trim();
  if (header === undefined || header === '*') return undefined;
  if (!route.versioned) throw new Refusal(412, 'This route keeps no versions. Leave out If-Match.');
  const versions = header.split(',').flatMap((tag) => /^"(\d{1,9})(-[\w-]+)?"$/.exec(tag.trim())?.[1] ?? []);
  if (versions.length > 0) return Math.max(...versions.map(Number));
  throw new Refusal(
    412,
    'If-Match names no version. Send the ETag as it came, with its quotes, such as "3".',
  );
}
