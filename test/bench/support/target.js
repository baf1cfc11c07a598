import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { scratch } from './processes.js';

function createCertificates() {
  const folder = scratch();
  const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'pipe' });
  const newCertificate = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 90';
  openssl(`${newCertificate} -keyout ca.key -out ca.pem -subj /CN=bench-ca`);
  openssl(
    `${newCertificate} -keyout key.pem -out cert.pem -subj /CN=bench -CA ca.pem -CAkey ca.key ` +
      '-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE',
  );
  return ['ca.pem', 'key.pem', 'cert.pem'].map((name) => join(folder, name));
}

export async function startTarget({ https = false } = {}) {
  const [caFile, ...files] = https ? createCertificates() : [];
  const child = fork(join(import.meta.dirname, 'target-process.js'), files);
  const [port] = await once(child, 'message');
  return {
    pid: child.pid,
    /** Makes Node and Go trust its authority as they do a public one, read once at start. */
    trust: caFile ? { NODE_EXTRA_CA_CERTS: caFile, SSL_CERT_FILE: caFile } : {},
    urls: (contender, count, modeOf = () => '') =>
      Array.from(
        { length: count },
        (_, index) => `${https ? 'https' : 'http'}://127.0.0.1:${port}/${contender}/${index}${modeOf(index)}`,
      ),
    /** The requests since the last call. */
    async takeArrivals() {
      child.send('take');
      return (await once(child, 'message'))[0];
    },
    /** Makes every URL fail between two instants. */
    breakDuring: (window) => child.send(window),
    stop: () => child.disconnect(),
  };
}
