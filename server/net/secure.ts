import { isIP, type Socket } from 'node:net';
import { connect, type DetailedPeerCertificate, type PeerCertificate, type TLSSocket } from 'node:tls';
import { trueNow } from '../runtime/true-time.js';
import { dateFault, earlier, firstExpiry, rememberedExpiry } from './certificates.js';
import type { Connection } from './connection.js';
import { Failure } from './failure.js';
import type { Trust } from './trust.js';

const CLOCK_TOLERANCE_MS = 5000;
const UNTRUSTED = 'is not signed by a trusted authority. For a private one, set tls.ca';
const CERTIFICATE_FAULTS: Record<string, string> = {
  CERT_HAS_EXPIRED: 'has expired',
  CERT_NOT_YET_VALID: 'is not valid yet',
  ERR_TLS_CERT_ALTNAME_INVALID: 'is for another name',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: `lacks an intermediate, or ${UNTRUSTED}`,
};

function certificateFailure(code: string, name: string, { subjectaltname }: PeerCertificate): Failure {
  const names = code === 'ERR_TLS_CERT_ALTNAME_INVALID' && subjectaltname ? `: ${subjectaltname}` : '';
  return new Failure(
    'tls',
    `The certificate of ${name} ${CERTIFICATE_FAULTS[code] ?? 'is not valid'}${names} (${code}).`,
  );
}

/**
 * OpenSSL judges dates by the machine's clock. Where that is known to be wrong, they are judged again. A chain that it
 * refused for its dates alone is not trusted even so, as that fault hides any other: the check is then unknown.
 */
function misjudgedDates(
  readChain: () => DetailedPeerCertificate,
  fault: string | null,
  name: string,
  { authorities }: Trust,
): Failure | null {
  const [machineNow, now] = [Date.now(), trueNow()];
  if (Math.abs(machineNow - now) <= CLOCK_TOLERANCE_MS) return null;
  const leaf = readChain();
  const trueFault = dateFault(leaf, authorities, now);
  if (trueFault === dateFault(leaf, authorities, machineNow)) return null;
  if (trueFault) return certificateFailure(trueFault, name, leaf);
  if (fault !== 'CERT_HAS_EXPIRED' && fault !== 'CERT_NOT_YET_VALID') return null;
  return new Failure(
    'local',
    `This machine's clock is too far off to verify the certificate of ${name}. Set it.`,
  );
}

/**
 * A full handshake: no session is ever offered, so the server has to show its certificate.
 * With `anyName`, it is enough that a trusted authority signed it.
 */
export function secure(
  socket: Socket,
  name: string,
  trust: Trust & { anyName?: boolean },
  connection: Connection,
  protocols?: string[],
): Promise<TLSSocket> {
  connection.enter('tlsMs');
  return new Promise((resolve, reject) => {
    const secured = connect({
      socket,
      host: name,
      servername: isIP(name) ? undefined : name.replace(/\.$/, ''),
      secureContext: trust.context,
      ALPNProtocols: protocols,
      // Refused below, before anything is sent: Node would drop the chain, and with it the date of expiry.
      rejectUnauthorized: false,
    });
    // OpenSSL verifies the chain. Node then reads all of it just to match the leaf's names, at ten times the cost.
    const read = secured.getPeerCertificate.bind(secured);
    let leaf: PeerCertificate | undefined;
    const readLeaf = (): PeerCertificate => (leaf ??= read(false));
    Object.assign(secured, { getPeerCertificate: readLeaf });

    // The TLS socket closes the one underneath. Destroying that one first crashes Node 20 with SIGSEGV.
    connection.letGo(socket);
    connection.hold(secured.on('error', reject)).on('secureConnect', () => {
      const key = `${name} ${connection.peer} ${trust.id} ${secured.authorized} ${readLeaf().fingerprint256}`;
      connection.expiry = earlier(
        connection.expiry,
        rememberedExpiry(key, () =>
          firstExpiry(read(true), {
            host: name,
            authorities: trust.authorities,
            isVerified: secured.authorized,
          }),
        ),
      );
      const fault = String(secured.authorizationError);
      const isExcused = !trust.verify || (trust.anyName && fault === 'ERR_TLS_CERT_ALTNAME_INVALID');
      const misjudged =
        trust.verify && misjudgedDates(() => read(true), secured.authorized ? null : fault, name, trust);
      if (misjudged) reject(misjudged);
      else if (secured.authorized || isExcused) resolve(secured);
      else reject(certificateFailure(fault, name, readLeaf()));
    });
  });
}
