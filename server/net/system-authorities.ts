// The authorities that this machine trusts. Node knows only its own list, while curl and browsers use the system's.
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { shortageFailure } from './failure.js';

/** Debian and Alpine; Fedora; SUSE; macOS and the BSDs. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

function orNothing(read: () => string[]): string[] {
  try {
    return read();
  } catch (error) {
    // Without its bundle, a certificate that is trusted would seem not to be.
    if (shortageFailure(error)) throw error;
    return [];
  }
}

/** The text of Node's roots, the system's bundle, and what OpenSSL's and Node's variables name. */
export function systemAuthorities(): string[] {
  const { SSL_CERT_FILE = '', SSL_CERT_DIR = '', NODE_EXTRA_CA_CERTS = '' } = process.env;
  const read = (path: string): string[] => orNothing(() => [readFileSync(path, 'latin1')]);
  const inFolders = SSL_CERT_DIR.split(delimiter).flatMap((folder) =>
    orNothing(() => readdirSync(folder).map((name) => join(folder, name))),
  );
  return [
    ...rootCertificates,
    ...[...BUNDLES, SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, ...inFolders].flatMap(read),
  ];
}
