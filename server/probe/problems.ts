import { createPrivateKey, X509Certificate } from 'node:crypto';
import type { Problem } from '../model/base/errors.js';
import type { Monitor, TlsSettings } from '../model/monitor/monitor.js';
import { compileProblems } from './content/compile-problems.js';

const CERTIFICATE_HINT = 'Give certificates in PEM form, each starting with -----BEGIN CERTIFICATE-----.';

function attempt<Value>(read: () => Value): Value | null {
  try {
    return read();
  } catch {
    return null;
  }
}

function* tlsProblems({ ca, cert, key }: TlsSettings): Generator<Problem> {
  const problem = (field: string, hint: string): Problem => ({ path: ['tls', field], found: '', hint });
  if (ca !== undefined && !attempt(() => new X509Certificate(ca))) yield problem('ca', CERTIFICATE_HINT);
  if (cert === undefined || key === undefined) return;
  const certificate = attempt(() => new X509Certificate(cert));
  const privateKey = attempt(() => createPrivateKey({ key, passphrase: '' }));
  if (!certificate) yield problem('cert', CERTIFICATE_HINT);
  if (!privateKey) yield problem('key', 'Give a private key in PEM form, with no passphrase.');
  if (certificate && privateKey && !certificate.checkPrivateKey(privateKey)) {
    yield problem('key', 'This key belongs to another certificate. Give the key of tls.cert.');
  }
}

/** What the schema cannot see without a parser: bad expressions, protos and PEM. Paths start at the monitor. */
export async function monitorProblems(monitor: Monitor): Promise<Problem[]> {
  return [...tlsProblems(monitor.tls ?? {}), ...(await compileProblems(monitor))];
}
