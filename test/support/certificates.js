// Plain JavaScript, so that benchmarks can use it too.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * A new key and certificate in PEM form, made by `openssl`. With no `issuer` it is a root authority.
 * With the `key` and name of an earlier one, it is that one signed again.
 * @param {{ name?: string, issuer?: { cert: string, key: string }, days?: number, names?: string, authority?: boolean, key?: string }} options
 */
export function makeCertificate(options = {}) {
  const {
    name = 'test',
    issuer,
    days = 90,
    names = 'IP:127.0.0.1,DNS:localhost',
    authority = !issuer,
  } = options;
  const cwd = mkdtempSync(join(tmpdir(), 'nines-certificate-'));
  const openssl = (command) => execFileSync('openssl', command.split(' '), { cwd, stdio: 'pipe' }).toString();
  try {
    writeFileSync(
      join(cwd, 'extensions'),
      authority ? 'basicConstraints=CA:TRUE' : `subjectAltName=${names}`,
    );
    if (issuer) writeFileSync(join(cwd, 'issuer'), issuer.cert + issuer.key);
    if (options.key) writeFileSync(join(cwd, 'key'), options.key);
    const key = options.key
      ? '-new -key key'
      : '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key';
    openssl(`req ${key} -subj /CN=${name} -out request`);
    const signer = issuer ? '-CA issuer -CAcreateserial' : '-signkey key';
    const cert = openssl(`x509 -req -in request -days ${days} -extfile extensions ${signer}`);
    return { cert, key: readFileSync(join(cwd, 'key'), 'utf8') };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
