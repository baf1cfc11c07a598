import { createPrivateKey, X509Certificate } from 'node:crypto';
import { fieldName, type FieldPath, type Problem } from '../model/base/errors.js';
import { valueAt } from '../model/base/json-walk.js';
import { markedIn } from '../model/base/marks.js';
import { type Monitor, monitorSchema, type TlsSettings } from '../model/monitor/monitor.js';
import { compileProblems } from './content/compile-problems.js';

const CERTIFICATE_HINT = 'Give certificates in PEM form, each starting with -----BEGIN CERTIFICATE-----.';

function attempt<Value>(read: () => Value): Value | null {
  try {
    return read();
  } catch {
    return null;
  }
}

function* tlsProblems({ ca, cert, key }: TlsSettings, parent: FieldPath): Generator<Problem> {
  const problem = (field: string, hint: string): Problem => ({ path: [...parent, field], found: '', hint });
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
  const pems = markedIn(monitorSchema, monitor).filter(({ marks }) => marks.secret === 'pem');
  const places = new Map(pems.map(({ path }) => [fieldName(path.slice(0, -1)), path.slice(0, -1)]));
  const ofTls = [...places.values()].flatMap((path) => [
    ...tlsProblems(valueAt(monitor, path) as TlsSettings, path),
  ]);
  return [...ofTls, ...(await compileProblems(monitor))];
}
