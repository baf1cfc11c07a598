import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const FORMAT = 'v1';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts what the database must not hold in the clear, under a key that is kept outside it. */
export class SecretBox {
  readonly #secretKey: string;
  readonly #cipherKey: Buffer;

  constructor(secretKey: string) {
    this.#secretKey = secretKey;
    this.#cipherKey = this.derive('stored secrets');
  }

  /** A key for one purpose, the same in every process that shares the secret key. */
  derive(purpose: string): Buffer {
    return Buffer.from(hkdfSync('sha256', this.#secretKey, 'nines', purpose, 32));
  }

  seal(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#cipherKey, nonce);
    const encrypted = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return `${FORMAT}.${Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
  }

  /** Null if it was sealed under another key, or is damaged. */
  open(sealed: string): string | null {
    const bytes = Buffer.from(sealed.slice(FORMAT.length + 1), 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, this.#cipherKey, bytes.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      return null;
    }
  }
}
