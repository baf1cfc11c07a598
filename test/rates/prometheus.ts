// A stand-in for the range queries of Prometheus. Its answers have the form and the limits of version 2.42.
import { httpTarget, reply } from '../probe/targets.js';

const MAX_POINTS = 11_000;

/** Takes the end of a minute, in milliseconds. Gives its value, one for each series, or none. */
export type Series = (at: number, query: string) => string | (string | undefined)[] | undefined;

export async function standInPrometheus(valueAt: Series, options?: Parameters<typeof httpTarget>[1]) {
  const state = { isAway: false, maxMinutes: Infinity };
  const target = await httpTarget(async (request, response) => {
    const answer = (status: number, body: object) =>
      reply('application/json', JSON.stringify(body), {}, status)(request, response);
    const url = new URL(request.url!, 'http://any');
    if (state.isAway) return reply('text/plain', 'Service Unavailable', {}, 503)(request, response);
    if (!url.pathname.endsWith('/api/v1/query_range'))
      return reply('text/plain', '404', {}, 404)(request, response);
    const form = new URLSearchParams(
      request.method === 'POST' ? (await request.toArray()).join('') : url.search,
    );
    const [start, end, step] = ['start', 'end', 'step'].map((name) => Number(form.get(name)));
    if ((end - start) / step > MAX_POINTS)
      return answer(400, { status: 'error', errorType: 'bad_data', error: 'too many points' });
    if ((end - start) / 60 > state.maxMinutes)
      return answer(422, { status: 'error', errorType: 'execution', error: 'too many samples' });
    const result: { metric: object; values: unknown[] }[] = [];
    for (let at = start; at <= end; at += step) {
      for (const [index, value] of [valueAt(at * 1000, form.get('query')!)].flat().entries()) {
        if (value !== undefined)
          (result[index] ??= { metric: { index }, values: [] }).values.push([at, value]);
      }
    }
    answer(200, { status: 'success', data: { resultType: 'matrix', result: result.filter(Boolean) } });
  }, options);
  return Object.assign(state, target);
}

/** `value` for the minutes from `start` on, or undefined. */
export function during(at: number, start: string | number, minutes: number, value: string) {
  const from = new Date(start).getTime();
  return at > from && at <= from + minutes * 60_000 ? value : undefined;
}
