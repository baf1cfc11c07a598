import { isIP, type Socket } from 'node:net';
import {
  connect,
  createSecureContext,
  type PeerCertificate,
  rootCertificates,
  type SecureContext,
  type TLSSocket,
} from 'node:tls';
import type { TlsSettings } from '../model/monitor/monitor.js';
import { Failure } from './failure.js';
import { memoByObject, memoByText } from '../runtime/memo.js';
import { earlier, firstExpiry, rememberedExpiry } from './certificates.js';
import type { Connection } from './connection.js';

const REMEMBERED_CONTEXTS = 200;
/** X25519 first, as in browsers. Left to itself, Node may open with P-384, which doubles the cost of a check. */
const KEY_EXCHANGE_GROUPS = 'X25519:P-256:P-384:P-521:X448:ffdhe2048:ffdhe3072:ffdhe4096';
const NO_SETTINGS: TlsSettings = {};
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

/** Whom to trust, and who to be. */
export interface Trust {
  context: SecureContext;
  verify: boolean;
}

// A context costs up to 40 ms to build, so monitors with equal settings share one.
const contextFor = memoByText(REMEMBERED_CONTEXTS, (json) =>
  createSecureContext({ ...JSON.parse(json), ecdhCurve: KEY_EXCHANGE_GROUPS }),
);

const ownTrust = memoByObject(({ ca, cert, key, verify = true }: TlsSettings) => ({
  context: contextFor(JSON.stringify({ ca, cert, key })),
  verify,
}));

const contextWithPublicRoots = memoByText(REMEMBERED_CONTEXTS, (ca) =>
  createSecureContext({ ca: [...rootCertificates, ca], ecdhCurve: KEY_EXCHANGE_GROUPS }),
);

export function trustFor(settings = NO_SETTINGS): Trust {
  return ownTrust(settings);
}

/** For another origin: the client certificate is a credential and stays behind, and public authorities count. */
export function trustAbroad({ ca, verify = true } = NO_SETTINGS): Trust {
  return { context: ca ? contextWithPublicRoots(ca) : trustFor().context, verify };
}

function certificateFailure(code: string, name: string, { subjectaltname }: PeerCertificate): Failure {
  const names = code === 'ERR_TLS_CERT_ALTNAME_INVALID' && subjectaltname ? `: ${subjectaltname}` : '';
  return new Failure(
    'tls',
    `The certificate of ${name} ${CERTIFICATE_FAULTS[code] ?? 'is not valid'}${names} (${code}).`,
  );
}

/** A full handshake: no session is ever offered, so the server has to show its certificate. */
export function secure(
  socket: Socket,
  name: string,
  trust: Trust,
  connection: Connection,
): Promise<TLSSocket> {
  connection.enter('tlsMs');
  return new Promise((resolve, reject) => {
    const secured = connect({
      socket,
      host: name,
      servername: isIP(name) ? undefined : name.replace(/\.$/, ''),
      secureContext: trust.context,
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
      const key = `${name} ${connection.peer} ${secured.authorized} ${readLeaf().fingerprint256}`;
      connection.expiry = earlier(
        connection.expiry,
        rememberedExpiry(key, () => firstExpiry(read(true), name)),
      );
      if (secured.authorized || !trust.verify) resolve(secured);
      else reject(certificateFailure(String(secured.authorizationError), name, readLeaf()));
    });
  });
}
