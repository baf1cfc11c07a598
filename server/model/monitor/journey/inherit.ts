import { type ExchangeSettings, exchangeSchema } from '../exchange.js';
import type { Step } from './step.js';

export type Journey = ExchangeSettings & { url: string };

const INHERITED = Object.keys(exchangeSchema.shape) as (keyof ExchangeSettings)[];

function inheritedHeaders({ headers = {} }: Journey, step: Step): [string, string][] {
  const replaced = Object.keys(step.headers ?? {}).map((name) => name.toLowerCase());
  if (step.auth) replaced.push('authorization');
  return Object.entries(headers).filter(([name]) => !replaced.includes(name.toLowerCase()));
}

export function hasAuthorization({ headers = {} }: ExchangeSettings): boolean {
  return Object.keys(headers).some((name) => name.toLowerCase() === 'authorization');
}

/** A step with what it takes from its monitor. Its `url` has to resolve. */
export function inherit(monitor: Journey, step: Step): Journey & { isAbroad: boolean } {
  const home = new URL(monitor.url);
  const url = new URL(step.url ?? '', home);
  const isAbroad = url.origin !== home.origin;
  const hasOwnLogin = Boolean(url.username || url.password) && url.username !== home.username;
  if (!isAbroad && !url.username && !url.password)
    [url.username, url.password] = [home.username, home.password];

  const given: ExchangeSettings = {
    ...monitor,
    auth: isAbroad || hasOwnLogin || hasAuthorization(step) ? undefined : monitor.auth,
    tls: isAbroad ? monitor.tls && { ca: monitor.tls.ca, verify: monitor.tls.verify } : monitor.tls,
    body: step.method === 'GET' || step.method === 'HEAD' ? undefined : monitor.body,
  };
  const settings: ExchangeSettings = Object.fromEntries(
    INHERITED.map((name) => [name, step[name] ?? given[name]]),
  );
  const headers = { ...Object.fromEntries(isAbroad ? [] : inheritedHeaders(monitor, step)), ...step.headers };
  // With no types to ask for, the monitor's way of asking has nothing to apply to.
  const negotiate = settings.as?.length ? settings.negotiate : step.negotiate;
  return { ...settings, url: url.href, headers, negotiate, isAbroad };
}
