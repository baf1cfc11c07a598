// From the answer of Prometheus's query_range to a rate for each minute.
import { z } from 'zod';
import { MINUTE_MS, SECOND_MS, type Span } from '../../model/base/time.js';
import type { Rate, Reading } from '../../model/monitor/error-rates.js';
import { Failure } from '../../net/failure.js';
import { describeStatus } from '../http/judge-head.js';

/** Enough for any real ratio, and few enough that 0.07 is 7%, and a sum of rates that comes to 1 is 100%. */
const SIGNIFICANT_DIGITS = 12;

const errorSchema = z.object({ error: z.string() });
const matrixSchema = z.object({
  status: z.literal('success'),
  warnings: z.array(z.string()).nullish(),
  data: z.object({
    resultType: z.literal('matrix'),
    // A series of native histograms has no `values`.
    result: z.array(z.object({ values: z.array(z.tuple([z.number(), z.string()])).nullish() })).nullable(),
  }),
});

export interface Minutes {
  reading: Reading;
  /** The value of each series at the end of the newest minute, as Prometheus wrote it. */
  newest: string[];
  warnings: string[];
}

function rateOf(values: string[]): Rate {
  const [text] = values;
  if (text === undefined) return 'none';
  if (values.length > 1) return 'several';
  // No requests, so none failed.
  if (text === 'NaN') return 0;
  const percent = Number((Number.parseFloat(text) * 100).toPrecision(SIGNIFICANT_DIGITS));
  return percent >= 0 && percent <= 100 ? percent : 'out-of-range';
}

function jsonIn(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

function refusal(status: number, json: unknown): Failure {
  const said = errorSchema.safeParse(json).data?.error;
  const answered = `It answered ${describeStatus(status)}`;
  if (said) return new Failure('status', `${answered}: ${said}`);
  if (status === 401 || status === 403) return new Failure('status', `${answered}. Check the credentials.`);
  if (status >= 429) return new Failure('status', `${answered}.`);
  return new Failure('status', `${answered}, with no result of a query. Check the address.`);
}

export function minutesIn(status: number, body: Buffer, { start, end }: Span): Minutes {
  const json = jsonIn(body);
  const answer = status === 200 ? matrixSchema.safeParse(json).data : undefined;
  if (!answer) throw refusal(status, json);

  const byMinute = Array.from({ length: (end - start) / MINUTE_MS }, (): string[] => []);
  for (const { values } of answer.data.result ?? []) {
    for (const [seconds, value] of values ?? []) {
      byMinute[(seconds * SECOND_MS - start) / MINUTE_MS - 1]?.push(value);
    }
  }
  const runs: Reading['runs'] = [];
  for (const rate of byMinute.map(rateOf)) {
    const last = runs.at(-1);
    if (last?.[1] === rate) last[0]++;
    else runs.push([1, rate]);
  }
  return { reading: { start, runs }, newest: byMinute.at(-1)!, warnings: answer.warnings ?? [] };
}
