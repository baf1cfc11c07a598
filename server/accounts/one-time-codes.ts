// Codes from an authenticator app (RFC 6238), and the recovery codes that stand in for them.
import { randomBytes } from 'node:crypto';
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { importLate } from '../runtime/import-late.js';
import { hashToken } from './tokens.js';

const loadOtp = importLate(() => import('otpauth'));

const STEP_MS = 30 * SECOND_MS;
const RECOVERY_CODES = 10;

/** Apps show a code in two halves, and people copy it with whatever stands between. */
const plain = (code: string): string => code.normalize('NFKC').replace(/[\s-]/g, '').toLowerCase();

export async function newTotpSecret(email: string): Promise<{ secret: string; uri: string }> {
  const { TOTP } = await loadOtp();
  const totp = new TOTP({ issuer: 'Nines', label: email });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The time step that a code belongs to, or null. One step either way allows for slow fingers and clocks. */
export async function stepOf(code: string, secret: string, now: Instant): Promise<number | null> {
  if (!/^\d{6}$/.test(plain(code))) return null;
  const { TOTP } = await loadOtp();
  const drift = new TOTP({ secret }).validate({ token: plain(code), timestamp: now, window: 1 });
  return drift === null ? null : Math.floor(now / STEP_MS) + drift;
}

/** 80 random bits each, which is too many to guess from a fast hash. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(10).toString('hex').match(/.{5}/g)!.join('-'),
  );
}

export function hashRecoveryCode(code: string): string {
  return hashToken(plain(code));
}
