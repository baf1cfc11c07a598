import type { z } from 'zod';
import { MINUTE_MS, SECOND_MS, type Span } from '../../model/base/time.js';
import type { prometheus } from '../../model/monitor/kinds/prometheus.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { Connection } from '../../net/connection.js';
import { Failure } from '../../net/failure.js';
import { Download } from '../../net/http/download.js';
import type { Header, Request } from '../../net/http/request.js';
import type { Authorizer } from '../auth/registry.js';
import { follow } from '../http/redirects.js';
import { requestFor } from '../http/request-for.js';
import { type Minutes, minutesIn } from './answer.js';

/** A week of one series takes 400 KB. */
const MAX_ANSWER_BYTES = 4e6;
/** Proxies refuse a long URL. */
const MAX_GET_CHARACTERS = 2000;

export type RateMonitor = Monitor & z.output<(typeof prometheus)['schema']>;

/** By GET where that will do, as it survives a redirect and a proxy that only lets reads through. */
function rangeRequest(monitor: RateMonitor, { start, end }: Span): Request {
  const { headers, tls, prometheus } = monitor;
  const url = new URL(prometheus.url);
  url.pathname = `${url.pathname.replace(/\/+$/, '')}/api/v1/query_range`;
  const form = new URLSearchParams({
    query: prometheus.errorRatio,
    // Both ends are included, and a point stands for the minute before it.
    start: String((start + MINUTE_MS) / SECOND_MS),
    end: String(end / SECOND_MS),
    step: String(MINUTE_MS / SECOND_MS),
  }).toString();
  if (form.length > MAX_GET_CHARACTERS) {
    const type: Header = ['Content-Type', 'application/x-www-form-urlencoded'];
    return requestFor({ method: 'POST', body: form, headers, tls }, url, [type]);
  }
  // Not every signer takes a plus for a space.
  url.search += (url.search && '&') + form.replaceAll('+', '%20');
  return requestFor({ headers, tls }, url);
}

/** Reads whole minutes, and closes the connection. */
export async function queryMinutes(
  monitor: RateMonitor,
  span: Span,
  connection: Connection,
  authorizer?: Authorizer,
): Promise<Minutes | Failure> {
  const download = new Download(connection);
  try {
    const exchange = { request: rangeRequest(monitor, span) };
    const answer = await connection.within(follow(exchange, monitor, connection, authorizer));
    if (await download.read(answer, MAX_ANSWER_BYTES, true))
      return minutesIn(answer.statusCode, download.bytes, span);
    return new Failure(
      'too-large',
      'Its answer is too large. Add the series up with sum(), so that one is left.',
    );
  } catch (error) {
    return connection.explain(error);
  } finally {
    connection.close();
    download.release();
  }
}
