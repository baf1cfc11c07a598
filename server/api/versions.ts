// Protection against lost updates: a stored version goes out as an ETag and comes back in If-Match.
import type { Request } from 'express';
import { Refusal } from './refusal.js';
import type { Route } from './route.js';

/** Each format is a representation of its own, so it needs a tag of its own. */
export function entityTag(version: number, format = 'json'): string {
  return format === 'json' ? `"${version}"` : `"${version}-${format}"`;
}

/** A proxy that compresses an answer marks its tag as weak. It names the stored version, and so still holds. */
function versionsIn(header: string): number[] {
  return header.split(',').flatMap((tag) => {
    const version = /^(?:W\/)?"(\d{1,9})(-[\w-]+)?"$/.exec(tag.trim())?.[1];
    return version === undefined ? [] : Number(version);
  });
}

/** Versions only go up, so of several tags only the highest can still be current. */
export function readIfMatch(route: Route, request: Request): number | undefined {
  const header = request.get('If-Match')?.trim();
  if (header === undefined || header === '*') return undefined;
  if (!route.versioned) throw new Refusal(412, 'This route keeps no versions. Leave out If-Match.');
  const versions = versionsIn(header);
  if (versions.length > 0) return Math.max(...versions);
  throw new Refusal(
    412,
    'If-Match names no version. Send the ETag as it came, with its quotes, such as "3".',
  );
}

/** A write's operation compares versions itself, within its transaction. A read is compared once it is done. */
export function requireReadMatch(route: Route, request: Request, version: number | undefined): void {
  const wanted = route.method === 'get' ? readIfMatch(route, request) : undefined;
  if (wanted !== undefined && wanted !== version) throw new Refusal(412, 'It has changed since that ETag.');
}

/**
 * No write creates what is at its own address, so "*" never holds, and no operation can write "unless it is this
 * version". Other tags are those of a cached read, and do not stand in the way. Express answers reads with 304.
 */
export function refuseIfNoneMatch(route: Route, request: Request): void {
  const header = request.get('If-None-Match')?.trim();
  if (header === undefined || route.method === 'get') return;
  if (header === '*' || versionsIn(header).length > 0) {
    throw new Refusal(412, 'A write takes If-Match, not If-None-Match. POST creates, and never overwrites.');
  }
}

export function requireIfMatch(route: Route, request: Request): void {
  if (!route.needsIfMatch || request.get('If-Match') !== undefined) return;
  throw new Refusal(
    428,
    'Send the ETag of the settings that you read in If-Match, or "If-Match: *" to overwrite any.',
  );
}
