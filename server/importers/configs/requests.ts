// The parts of a check that all sources have.
import ipaddr from 'ipaddr.js';
import { statusBounds } from '../../model/monitor/http-fields.js';
import type { Draft, Settings } from './draft.js';
import { Unfit } from './fields.js';

const REDIRECTS = [301, 302, 303, 307, 308];
/** An answer below 200 is never the final one. */
export const ALL_STATUSES = Array.from({ length: 400 }, (_, index) => 200 + index);

/** The statuses in entries such as 404 and "200-299". */
export function statusesIn(entries: string[]): number[] {
  const bounds = entries.map((entry) => statusBounds(entry.trim()));
  if (bounds.some(([low]) => Number.isNaN(low)))
    throw new Unfit('One of its accepted statuses is no status.');
  return ALL_STATUSES.filter((status) => bounds.some(([low, high]) => status >= low && status <= high));
}

function toRanges(statuses: number[]): (number | string)[] {
  const starts = statuses.filter((status, index) => statuses[index - 1] !== status - 1);
  const ends = statuses.filter((status, index) => statuses[index + 1] !== status + 1);
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`));
}

/** Nines stops at a redirect whose status is listed. The others follow it first, and judge where it leads. */
export function setStatuses(draft: Draft, accepted: number[], followsRedirects: boolean): void {
  if (accepted.length === 0) throw new Unfit('No status from 200 to 599 meets its conditions.');
  const final = followsRedirects ? accepted.filter((status) => !REDIRECTS.includes(status)) : accepted;
  if (final.length === 0) draft.note('change', 'It accepts only a redirect, so that is not followed.');
  const status = toRanges(final.length > 0 ? final : accepted);
  draft.set({
    redirects: followsRedirects ? undefined : false,
    status: status.join() === '200-299' ? undefined : status,
  });
}

interface Request {
  method?: string;
  headers: Record<string, string>;
  body?: string;
  /** What the source sends with a body, unless a header says otherwise. */
  contentType?: string;
}

export function setRequest(draft: Draft, { method = 'GET', headers, body, contentType }: Request): void {
  const sent = Object.entries(headers).filter(
    ([name]) => !/^(content-length|transfer-encoding)$/i.test(name),
  );
  if (body && contentType && !sent.some(([name]) => /^content-type$/i.test(name)))
    sent.push(['Content-Type', contentType]);
  const verb = method.includes('${') ? method : method.trim().toUpperCase();
  draft.set({
    method: verb === 'GET' ? undefined : (verb as Settings['method']),
    headers:
      sent.length > 0 ? Object.fromEntries(sent.map(([name, value]) => [name, value.trim()])) : undefined,
    body,
  });
}

export function noteRedirectLimit(draft: Draft, limit: number | undefined): void {
  if (limit && limit !== 10) draft.note('change', `Up to 10 redirects are followed, and not ${limit}.`);
}

export function hasScheme(address: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\//i.test(address);
}

/** For a host in a URL, where an IPv6 address needs brackets. */
export function bracketed(host: string): string {
  return /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(host) ? `[${host}]` : host;
}

/** The host and any port of an address, which may have a scheme and a path. */
export function authorityOf(address: string): string {
  return bracketed(address.replace(/^[a-z][a-z\d+.-]*:\/\//i, '').replace(/[/?#].*/s, ''));
}

export function portUrl(address: string, defaultPort: number | string): string {
  const authority = authorityOf(address);
  return /:(\d+|\$\{[^}]*\})$/.test(authority) ? `tcp://${authority}` : `tcp://${authority}:${defaultPort}`;
}

export function webSocketPortUrl(address: string): string {
  return portUrl(address, /^wss:/i.test(address) ? 443 : 80);
}

function reverseName(address: string): string {
  const bytes = ipaddr.parse(address).toByteArray();
  if (bytes.length === 4) return `${bytes.reverse().join('.')}.in-addr.arpa`;
  return `${[...Buffer.from(bytes).toString('hex')].reverse().join('.')}.ip6.arpa`;
}

/** Gatus and Kuma take an address for a PTR record, and turn it round themselves. */
export function dnsUrl(resolver: string, asked: string, type: string): string {
  const name = /^ptr$/i.test(type) && ipaddr.isValid(asked) ? reverseName(asked) : asked;
  return `dns://${authorityOf(resolver).replace(/:53$/, '')}/${name.replace(/(.)\.$/, '$1')}?type=${type.toUpperCase()}`;
}

/** A URL's credentials and query may be secret, so they stay out of its name. */
export function nameOf(url: string): string {
  return url.replace(/^\w+:\/\/([^/]*@)?/, '').replace(/\/?([?#].*)?$/, '');
}
