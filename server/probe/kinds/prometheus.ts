import { toMs } from '../../model/base/duration.js';
import { type Finding, statusFor } from '../../model/monitor/check.js';
import { judgeRate, type Lack, recentMinutes } from '../../model/monitor/error-rates.js';
import type { prometheus as spec } from '../../model/monitor/kinds/prometheus.js';
import { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import { authorizerFor } from '../auth/registry.js';
import { type Outcome, plainOutcome, type Prober } from '../outcome.js';
import type { Minutes } from '../prometheus/answer.js';
import { queryMinutes } from '../prometheus/query.js';
import { readBack } from '../prometheus/read-back.js';

const MAX_WARNINGS = 3;
const OR_VECTOR =
  'A series of errors often does not exist until the first error, so write the part that counts them as ' +
  '(sum(rate(errors_total[1m])) or vector(0)).';

const MENDS: Record<Lack, (newest: string[]) => string> = {
  none: () => `${OR_VECTOR} Check the metrics’ names too, and that each range holds at least two scrapes.`,
  several: ({ length }) => `Add up its ${length} series with sum(), on both sides of the division.`,
  'out-of-range': ([value]) =>
    `It is ${value}. Divide the failed requests by all, and do not multiply by 100.`,
};

function judgeNewest({ reading, newest }: Minutes, downAbove: number, connection: Connection): Outcome {
  const [, rate] = reading.runs.at(-1)!;
  const { status, message } = judgeRate(rate, downAbove);
  if (typeof rate !== 'number')
    return plainOutcome('no-data', `${message} ${MENDS[rate](newest)}`, connection);
  if (status === 'down') return plainOutcome('errors', message, connection);
  return plainOutcome(null, newest[0] === 'NaN' ? 'There were no requests.' : message, connection);
}

function findingsIn({ reading, newest, warnings }: Minutes): Finding[] {
  const findings = warnings
    .slice(0, MAX_WARNINGS)
    .map((warning) => ({ code: 'query-warning', message: `Prometheus warns: ${warning}` }));
  if (newest.length > 0 && reading.runs.some(([, rate]) => rate === 'none'))
    findings.push({
      code: 'no-value',
      message: `Some recent minutes have no value, and are unknown. ${OR_VECTOR}`,
    });
  return findings;
}

export const prober: Prober<typeof spec> = async (monitor, context) => {
  const authorizer = monitor.auth && (await authorizerFor(monitor.auth, context, monitor.tls));
  const recent = recentMinutes((context.now ?? Date.now)(), { intervalMs: toMs(monitor.interval) });
  const connection = new Connection(context.network, toMs(monitor.timeout));
  const minutes = await queryMinutes(monitor, recent, connection, authorizer);
  if (minutes instanceof Failure) {
    // Whatever is wrong with Prometheus says nothing about the service.
    const reason = statusFor(minutes.reason) === 'unknown' ? minutes.reason : 'no-data';
    return [plainOutcome(reason, `Prometheus cannot be read. ${minutes.message}`, connection)];
  }
  const earlier = await readBack(monitor, recent.start, context, authorizer);
  return [
    {
      ...judgeNewest(minutes, monitor.prometheus.downAbove, connection),
      findings: [...findingsIn(minutes), ...earlier.findings],
      readings: context.unread && [minutes.reading, ...earlier.readings],
    },
  ];
};
