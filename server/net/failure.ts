import { codeOf } from '../model/base/errors.js';
import type { Reason } from '../model/monitor/check.js';

/** Ends one variant of a check, with the reason that it is not up. */
export class Failure extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message);
  }
}

/** A proxy that was reached, and will not do what it was asked. */
export class ProxyRefusal extends Failure {
  constructor(message: string) {
    super('local', message);
  }
}

/** Bytes that no client would take for HTTP. The message continues "The server broke HTTP's rules:". */
export class ProtocolError extends Error {}

const SHORTAGES: Record<string, string> = {
  EMFILE: 'file descriptors',
  ENFILE: 'file descriptors',
  ENOMEM: 'memory',
  ENOBUFS: 'network buffers',
  EAGAIN: 'local ports',
  EADDRINUSE: 'local ports',
  EADDRNOTAVAIL: 'local ports or addresses',
};

export function shortageFailure(error: unknown): Failure | null {
  const code = codeOf(error) ?? '';
  return code in SHORTAGES ? new Failure('local', `Nines ran out of ${SHORTAGES[code]} (${code}).`) : null;
}
