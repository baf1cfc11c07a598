// Advice on how a server negotiates. HTTP lets it ignore Accept, so none of this is downtime.
import type { Finding } from '../../model/monitor/check.js';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { Connection } from '../../net/connection.js';
import type { HttpOutcome, Visit } from './check-variant.js';
import { describeStatus } from './judge-head.js';
import { follow } from './redirects.js';
import { mergeHeaders, type Request } from '../../net/http/request.js';

const IMPOSSIBLE_TYPE = 'application/x-nines-no-such-type';

const REFUSALS = [
  { header: 'Accept', status: 406, needsBody: false },
  { header: 'Content-Type', status: 415, needsBody: true },
];

/** Null if nothing answered, which says nothing about how the server negotiates. */
async function statusOf(
  request: Request,
  monitor: Monitor,
  network: NetworkRules,
  { authorizer, cookies, spentMs }: Visit = {},
): Promise<number | null> {
  const connection = new Connection(network, toMs(monitor.timeout), spentMs);
  const response = await connection
    .within(follow({ request, cookies }, monitor, connection, authorizer))
    .catch(() => null);
  connection.close();
  return response?.statusCode ?? null;
}

/** Sends the request again, once for each thing that the server ought to refuse. */
export async function refusalFindings(
  request: Request,
  monitor: Monitor,
  network: NetworkRules,
  visit?: Visit,
): Promise<Finding[]> {
  const trials = REFUSALS.filter(({ needsBody }) => !needsBody || request.body?.length);
  const findings = trials.map(async ({ header, status }) => {
    const headers = mergeHeaders(request.headers, [[header, IMPOSSIBLE_TYPE]]);
    const answered = await statusOf({ ...request, headers }, monitor, network, visit);
    if (answered === null || answered === status) return [];
    const message = `With an impossible ${header} it answers ${describeStatus(answered)}, not ${describeStatus(status)}.`;
    return [{ code: `no-${status}`, message }];
  });
  return (await Promise.all(findings)).flat();
}

export function varyFindings(outcomes: HttpOutcome[], { as = [], negotiate = 'header' }: Monitor): Finding[] {
  if (as.length < 2 || negotiate !== 'header') return [];
  const lacksVary = ({ variant, exchange }: HttpOutcome): boolean =>
    variant.status === 'up' && !/(^|,)\s*(accept|\*)\s*(,|$)/i.test(exchange.response?.headers.vary ?? '');
  if (!outcomes.some(lacksVary)) return [];
  const message = 'It serves several types without "Vary: Accept", so a cache may hand out the wrong one.';
  return [{ code: 'no-vary', message }];
}
