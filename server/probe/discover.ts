import type { Discovery, Offer } from '../model/api/discovery.js';
import type { VariantResult } from '../model/monitor/check.js';
import { MEDIA_NAMES, NEGOTIATION_STYLES, type NegotiationStyle } from '../model/monitor/media-types.js';
import { kindOf, takesField } from '../model/monitor/kinds/kinds.js';
import { type Monitor, monitorSchema } from '../model/monitor/monitor.js';
import { maskUrl } from '../model/secrets/secret-url.js';
import { parseInput } from '../model/base/validate.js';
import { probe, type ProbeOptions } from './probe.js';

const MAX_KEY_CHARACTERS = 40;
const MAX_NAME_CHARACTERS = 200;

type DiscoverOptions = Pick<ProbeOptions, 'network'> &
  Partial<Pick<Monitor, 'auth' | 'headers' | 'tls' | 'proxy' | 'http' | 'timeout'>>;

/** A key from the last word of the path, or else from the host. */
export function keyFor(url: string): string {
  if (!URL.canParse(url)) return 'main';
  const { pathname, hostname } = new URL(url);
  const word = pathname.split('/').findLast((step) => /^[a-z][a-z_-]*(\.\w+)?$/i.test(step));
  const key = (word?.replace(/\.\w+$/, '') ?? hostname).toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return key.slice(0, MAX_KEY_CHARACTERS).replace(/^-|-$/g, '') || 'main';
}

/** A key cannot hold a host's dots, so a monitor whose key is its host gets the host as its name. */
function nameFor(url: string): string | undefined {
  if (!URL.canParse(url)) return undefined;
  const { hostname } = new URL(url);
  return hostname && keyFor(url) === keyFor(`http://${hostname}`)
    ? hostname.slice(0, MAX_NAME_CHARACTERS)
    : undefined;
}

function outcomeOf({ type, reason, evidence }: VariantResult): Offer['outcome'] {
  if (reason === null) return 'offered';
  // Any JSON or text will do for `health`, so failing as one is no sign that it was meant as one.
  const isMeant = type !== 'health' || evidence?.response?.headers['content-type']?.includes('health+json');
  return isMeant && ['malformed', 'too-large', 'health'].includes(reason) ? 'broken' : 'absent';
}

async function offersBy(
  negotiate: NegotiationStyle,
  monitor: Monitor,
  options: ProbeOptions,
): Promise<Offer[]> {
  const { variants } = await probe({ ...monitor, negotiate, as: [...MEDIA_NAMES] }, options);
  return variants.map((variant, index) => {
    const { httpStatus, message } = variant;
    return { type: MEDIA_NAMES[index]!, negotiate, outcome: outcomeOf(variant), httpStatus, message };
  });
}

/** The style with the most types. In a tie `header` wins, as a server that ignores `?format=` ties with itself. */
function bestChoice(offers: Offer[]): Pick<Discovery['proposal'], 'as' | 'negotiate'> {
  const choices = NEGOTIATION_STYLES.map((negotiate) => ({
    as: offers
      .filter((one) => one.negotiate === negotiate && one.outcome === 'offered')
      .map(({ type }) => type),
    negotiate,
  }));
  const best = choices.reduce((most, choice) => (choice.as.length > most.as.length ? choice : most));
  if (best.as.length === 0) return {};
  return best.negotiate === 'header' ? { as: best.as } : best;
}

/** Asks an address for each named type in each style, and proposes a monitor. Throws `InputError` for a bad URL. */
export async function discover(url: string, { network, ...settings }: DiscoverOptions): Promise<Discovery> {
  const key = keyFor(url);
  const monitor = parseInput(monitorSchema, { ...settings, key, url });
  const { status, reason, message, findings, variants } = await probe(monitor, { network });
  const offers: Offer[] = [];
  if (takesField(kindOf(monitor), 'negotiate') && variants[0]?.httpStatus) {
    // One style at a time, to spare a small server.
    for (const style of NEGOTIATION_STYLES) offers.push(...(await offersBy(style, monitor, { network })));
  }
  return {
    url: maskUrl(url),
    check: { status, reason, message, findings, variants },
    offers,
    proposal: { key, name: nameFor(url), ...bestChoice(offers) },
  };
}
