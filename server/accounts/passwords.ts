import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Cost {
  N: number;
  r: number;
  p: number;
}

/** Each hash takes 16 MB. `p` buys the rest of the strength with time, as small hosts have little memory. */
const COST: Cost = { N: 2 ** 14, r: 8, p: 5 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;

/** The cost is stored with each hash, so that it can rise without locking anyone out. */
function formatHash({ N, r, p }: Cost, salt: Buffer, key: Buffer): string {
  return ['scrypt', N, r, p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** A hash that no password matches, and that takes as long to try as any other. */
export const NO_PASSWORD = formatHash(COST, Buffer.alloc(SALT_BYTES), Buffer.alloc(KEY_BYTES));

function runScrypt(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, cost, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

let lastInLine: Promise<unknown> = Promise.resolve();

/** One at a time: a burst of sign-ins would otherwise fill the four threads that also serve DNS and compression. */
function deriveKey(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  const key = lastInLine.then(() => runScrypt(password, salt, cost));
  lastInLine = key.catch(() => {});
  return key;
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  return formatHash(COST, salt, await deriveKey(password, salt, COST));
}

export async function isRightPassword(password: string, hash: string): Promise<boolean> {
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const derived = await deriveKey(password, Buffer.from(salt, 'base64'), cost);
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

/** 96 random bits, in groups that are easy to type. */
export function generatePassword(): string {
  return randomBytes(12).toString('hex').match(/.{6}/g)!.join('-');
}
