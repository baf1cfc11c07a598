// Tells the errors that come from the database's surroundings from those that come from a fault in Nines.
import { codeOf } from '../../model/base/errors.js';

export type FailureCause = 'descriptors' | 'disk' | 'database';

/** Codes of the system, SQLSTATEs of Postgres, and codes and kinds of Prisma. */
const CODES: [FailureCause, RegExp][] = [
  ['descriptors', /^E[MN]FILE$/],
  ['disk', /^(ENOSPC|EDQUOT|EFBIG|EROFS|53100|25006)$/],
  ['database', /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/],
  ['database', /^(08...|57P0.|57014|53300|25P03|P100[128]|P1017|P2037)$/],
  ['database', /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/],
];

/** What has no code of its own. Each starts a line, as a message may also quote a query and its data. */
const MESSAGES: [FailureCause, RegExp][] = [
  ['disk', /^could not (extend|write|create|open) .*: (File too large|Disk quota exceeded|Read-only file)/m],
  [
    'database',
    /^(Connection terminated|connect ENOENT |timeout expired$|No connection to the database came)/m,
  ],
  ['database', /^Client (has encountered a connection error|was closed) and is not queryable$/m],
  ['database', /^Transaction API error: Unable to start a transaction in the given time/m],
  // What a transaction hears once it has run out of time, or Nines has begun to stop.
  [
    'database',
    /^Transaction API error: (Transaction not found|.* (an expired transaction|was rolled back))/m,
  ],
];

/** An error, or what Prisma's adapter keeps of one. */
interface Layer {
  message?: unknown;
  kind?: unknown;
  cause?: unknown;
  errors?: unknown;
  meta?: { driverAdapterError?: unknown };
}

const MAX_LAYERS = 5;

function* layersOf(error: unknown, depth = 0): Generator<Layer> {
  if (typeof error !== 'object' || error === null || depth === MAX_LAYERS) return;
  const { cause, errors, meta } = error as Layer;
  yield error;
  for (const inner of [cause, errors, meta?.driverAdapterError].flat()) yield* layersOf(inner, depth + 1);
}

export function failureCauseOf(error: unknown): FailureCause | undefined {
  const layers = [...layersOf(error)];
  const firstIn = (table: [FailureCause, RegExp][], texts: unknown[]): FailureCause | undefined =>
    table.find(([, pattern]) => texts.some((text) => typeof text === 'string' && pattern.test(text)))?.[0];
  const codes = layers.flatMap((layer) => [codeOf(layer), layer.kind]);
  const messages = layers.map(({ message }) => message);
  return firstIn(CODES, codes) ?? firstIn(MESSAGES, messages);
}
