// What the `secrets` column of a service or a monitor holds.
import { type Secret, withValues } from '../../model/secrets/secrets.js';
import type { SecretBox } from './secret-box.js';

/** Settings as they are stored: masked, beside their encrypted secrets. */
export interface Sealed<Settings> {
  settings: Settings;
  secrets: string | null;
}

interface Contents {
  secrets: Secret[];
  /** What `${NAME}` put into them. */
  hidden: string[];
}

/** Gives `previous` back if it holds the same, so that a caller can see that nothing changed. */
export function sealSecrets(
  box: SecretBox,
  contents: Contents,
  previous: string | null = null,
): string | null {
  if (contents.secrets.length === 0) return null;
  const text = JSON.stringify({ secrets: contents.secrets, hidden: contents.hidden });
  return previous !== null && box.open(previous) === text ? previous : box.seal(text);
}

/** The settings with their secrets back in place, or null if this key cannot open them. */
export function unseal<Settings>(
  box: SecretBox,
  { settings, secrets }: Sealed<Settings>,
): { whole: Settings; hidden: string[] } | null {
  if (secrets === null) return { whole: settings, hidden: [] };
  const text = box.open(secrets);
  if (text === null) return null;
  const contents = JSON.parse(text) as Contents;
  return { whole: withValues(settings, contents.secrets), hidden: contents.hidden };
}
