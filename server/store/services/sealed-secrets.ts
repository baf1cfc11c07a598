// What a `secrets` column holds.
import type { z } from 'zod';
import type { Stored } from '../../model/secrets/restore-secrets.js';
import { partSecrets, type Secret, withValues } from '../../model/secrets/secrets.js';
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

function open(box: SecretBox, secrets: string): Contents | null {
  return JSON.parse(box.open(secrets) ?? 'null') as Contents | null;
}

function inAnyOrder({ secrets, hidden }: Contents): string {
  return JSON.stringify([secrets.map((one) => JSON.stringify(one)).sort(), [...hidden].sort()]);
}

/**
 * Masks and encrypts what `schema` marks. It keeps the ciphertext of `before` if that holds the same, so that a
 * caller can see that nothing changed. Where `hidden` is left out, what was hidden before stays so.
 */
export function seal<Settings>(
  box: SecretBox,
  schema: z.ZodType,
  whole: Settings,
  before?: Pick<Sealed<unknown>, 'secrets'>,
  hidden?: string[],
): Sealed<Settings> {
  const previous = before?.secrets ? open(box, before.secrets) : null;
  hidden ??= previous?.hidden ?? [];
  const { masked, secrets } = partSecrets(schema, whole, hidden);
  if (secrets.length === 0) return { settings: masked, secrets: null };
  const isSame = previous && inAnyOrder(previous) === inAnyOrder({ secrets, hidden });
  return {
    settings: masked,
    secrets: isSame ? before!.secrets : box.seal(JSON.stringify({ secrets, hidden })),
  };
}

/** The settings with their secrets back in place, or null if this key cannot open them. */
export function unseal<Settings>(
  box: SecretBox,
  { settings, secrets }: Sealed<Settings>,
): { whole: Settings; hidden: string[] } | null {
  if (secrets === null) return { whole: settings, hidden: [] };
  const contents = open(box, secrets);
  return contents && { whole: withValues(settings, contents.secrets), hidden: contents.hidden };
}

/** What `restoreSecrets` needs to know of it. */
export function toStored<Settings>(
  box: SecretBox,
  sealed: Sealed<Settings> | undefined,
): Stored<Settings> | undefined {
  return sealed && { masked: sealed.settings, whole: unseal(box, sealed)?.whole ?? null };
}
