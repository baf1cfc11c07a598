import { constants, X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import { memoByObject, memoByText } from '../runtime/memo.js';
import { systemAuthorities } from './system-authorities.js';

const REMEMBERED_CONTEXTS = 200;
/** X25519 first, as in browsers. Left to itself, Node may open with P-384, which doubles the cost of a check. */
const KEY_EXCHANGE_GROUPS = 'X25519:P-256:P-384:P-521:X448:ffdhe2048:ffdhe3072:ffdhe4096';
const PEM_CERTIFICATE = /(?<=-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----)[^-]+/g;

export interface TlsSettings {
  ca?: string;
  cert?: string;
  key?: string;
  verify?: boolean;
}

const NO_SETTINGS: TlsSettings = {};

/** Whom to trust, and who to be. */
export interface Trust {
  /** The same for equal settings. */
  id: number;
  context: SecureContext;
  authorities: X509Certificate[];
  verify: boolean;
}

/** Each certificate once. One that cannot be read does not spoil those after it. */
function certificatesIn(texts: string[]): X509Certificate[] {
  const encoded = texts.flatMap((text) => text.match(PEM_CERTIFICATE) ?? []);
  return [...new Set(encoded.map((base64) => base64.replace(/\s/g, '')))].flatMap((base64) => {
    try {
      return new X509Certificate(Buffer.from(base64, 'base64'));
    } catch {
      return [];
    }
  });
}

let machineAuthorities: X509Certificate[] | undefined;
let contexts = 0;

// A context costs up to 40 ms to build, so monitors with equal settings share one.
const sharedFor = memoByText(REMEMBERED_CONTEXTS, (json): Omit<Trust, 'verify'> => {
  const { ca, cert, key, withMachine = !ca }: TlsSettings & { withMachine?: boolean } = JSON.parse(json);
  const authorities = certificatesIn([ca ?? '']);
  if (withMachine) authorities.push(...(machineAuthorities ??= certificatesIn(systemAuthorities())));
  const context = createSecureContext({
    ca: authorities.map(String),
    cert,
    key,
    ecdhCurve: KEY_EXCHANGE_GROUPS,
    // As with curl's --cacert, an intermediate or the server's own certificate will do in place of the root.
    allowPartialTrustChain: true,
    // Browsers accept servers that predate RFC 5746, as many load balancers seem to.
    secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  });
  return { id: contexts++, context, authorities };
});

const ownTrust = memoByObject(({ ca, cert, key, verify = true }: TlsSettings) => ({
  ...sharedFor(JSON.stringify({ ca, cert, key })),
  verify,
}));

export function trustFor(settings = NO_SETTINGS): Trust {
  return ownTrust(settings);
}

/** For another origin: the client certificate is a credential and stays behind, and public authorities count. */
export function trustAbroad({ ca, verify = true } = NO_SETTINGS): Trust {
  return { ...sharedFor(JSON.stringify(ca ? { ca, withMachine: true } : {})), verify };
}
