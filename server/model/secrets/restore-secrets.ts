// A masked value that comes back from a client stands for the stored one, as long as it goes to the same place.
// Otherwise anyone who may edit a monitor could have its secrets sent to a server of their own.
import { InputError, type Problem } from '../base/errors.js';
import { valueAt } from '../base/json-walk.js';
import type { Monitor } from '../monitor/monitor.js';
import { destinationOf, MASK, unmaskUrl } from './secret-url.js';
import { isMasked, maskableTexts, type Secret, webhookTexts, withValues } from './secrets.js';
import type { ServiceSettings } from '../service/service.js';

const HINTS = {
  moved: 'Enter this again: a stored secret is never sent to another address than the one it was saved for.',
  missing: 'Enter the value itself. No secret is stored here that the asterisks could stand for.',
  unreadable: 'Enter this again: it was stored under another secret key, and cannot be read.',
};

/** What is stored. `whole` is null if the present key cannot open it. */
export interface Stored<Settings> {
  masked: Settings;
  whole: Settings | null;
}

type Restored = { value: string } | { refused: keyof typeof HINTS };

function restore<Settings>(
  settings: Settings,
  texts: Secret[],
  lookUp: (text: Secret) => Restored,
): Settings {
  const values: Secret[] = [];
  const problems: Problem[] = [];
  for (const text of texts.filter(isMasked)) {
    const outcome = lookUp(text);
    if ('value' in outcome) values.push({ path: text.path, value: outcome.value });
    else problems.push({ path: text.path, found: '', hint: HINTS[outcome.refused] });
  }
  if (problems.length > 0) throw InputError.from(problems);
  return withValues(settings, values);
}

function storedUrl(edited: string, masked: Monitor, whole: string): Restored {
  if (edited === masked.url) return { value: whole };
  const value = unmaskUrl(edited, whole);
  if (destinationOf(value) !== destinationOf(whole)) return { refused: 'moved' };
  return value.includes(MASK) ? { refused: 'missing' } : { value };
}

/** Behind a shared proxy, the Host header decides who gets the request. */
function hasMoved(edited: Monitor, stored: Monitor): boolean {
  const [host, storedHost] = [edited, stored].map(
    ({ headers = {} }) => Object.entries(headers).find(([name]) => name.toLowerCase() === 'host')?.[1],
  );
  return destinationOf(edited.url) !== destinationOf(stored.url) || (host !== storedHost && host !== MASK);
}

export function restoreMonitor(monitor: Monitor, stored: Stored<Monitor> | undefined): Monitor {
  return restore(monitor, maskableTexts(monitor), ({ path, value }) => {
    if (!stored) return { refused: 'missing' };
    const { masked, whole } = stored;
    if (!whole) return { refused: 'unreadable' };
    if (hasMoved(monitor, whole)) return { refused: 'moved' };
    if (path[0] === 'url') return storedUrl(value, masked, whole.url ?? '');
    const secret = valueAt(whole, path);
    return valueAt(masked, path) === MASK && typeof secret === 'string'
      ? { value: secret }
      : { refused: 'missing' };
  });
}

export function restoreWebhooks(
  settings: ServiceSettings,
  stored: Stored<ServiceSettings> | undefined,
): ServiceSettings {
  return restore(settings, webhookTexts(settings), ({ path }) => {
    if (!stored) return { refused: 'missing' };
    if (!stored.whole) return { refused: 'unreadable' };
    const [, index, field] = path as ['webhooks', number, 'url' | 'secret'];
    const { url } = settings.webhooks[index]!;
    // A masked URL says which webhook it was, so the list may be reordered or shortened.
    const storedIndex = stored.masked.webhooks.findIndex((webhook) => webhook.url === url);
    if (storedIndex < 0 && field === 'url') return { refused: 'missing' };
    const webhook = stored.whole.webhooks[storedIndex < 0 ? index : storedIndex];
    const value = webhook?.[field];
    if (value === undefined) return { refused: 'missing' };
    return destinationOf(url) === destinationOf(webhook?.url) ? { value } : { refused: 'moved' };
  });
}
