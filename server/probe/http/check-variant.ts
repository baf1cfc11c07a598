import type { Finding, VariantResult } from '../../model/monitor/check.js';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { toBytes } from '../../model/base/size.js';
import type { ContentVerdict } from '../content/judge.js';
import { Failure } from '../../net/failure.js';
import { memoByText } from '../../runtime/memo.js';
import { Line } from '../../net/connection.js';
import { type Outcome, type ProbeOptions, slowness, statusFor } from '../outcome.js';
import { secretsOf } from '../secrets.js';
import { Download } from '../../net/http/download.js';
import { evidenceOf } from './evidence.js';
import { judgeBody, mustJudgeBody } from './judge-body.js';
import { describeStatus, headFailure, headFindings } from './judge-head.js';
import { type Exchange, follow } from './redirects.js';
import type { Variant } from './variants.js';

const DEFAULT_MAX_BODY = '5MB';
const REMEMBERED_SETTINGS = 1000;
const NO_BYTES = new Uint8Array();

const msIn = memoByText(REMEMBERED_SETTINGS, toMs);
const bytesIn = memoByText(REMEMBERED_SETTINGS, toBytes);

export interface HttpOutcome extends Outcome {
  exchange: Exchange;
}

/** The part of a check that is on the network, and on the clock. */
async function fetchAnswer(
  exchange: Exchange,
  variant: Variant,
  monitor: Monitor,
  line: Line,
  download: Download,
): Promise<Failure | null> {
  try {
    const response = await line.within(follow(exchange, monitor, line));
    const failure = headFailure(response, variant, monitor);
    if (failure) return await download.readStart(response).then(() => failure);
    const { maxBody = DEFAULT_MAX_BODY } = monitor;
    const isJudged = mustJudgeBody(response, variant);
    const isWhole = await download.read(response, bytesIn(maxBody), isJudged);
    return isWhole || !isJudged
      ? null
      : new Failure('too-large', `The body is larger than maxBody, which is ${maxBody}.`);
  } catch (error) {
    return line.explain(error);
  } finally {
    line.close();
  }
}

export async function checkVariant(
  variant: Variant,
  monitor: Monitor,
  options: ProbeOptions,
): Promise<HttpOutcome> {
  const timeoutMs = msIn(monitor.timeout);
  const line = new Line(options.network, timeoutMs);
  const exchange: Exchange = { request: variant.request };
  const download = new Download(line);
  try {
    let failure: ContentVerdict['failure'] | null = await fetchAnswer(
      exchange,
      variant,
      monitor,
      line,
      download,
    );
    const { response } = exchange;
    const findings: Finding[] = !failure && response ? headFindings(response, variant) : [];
    if (!failure && response && (variant.format?.decode || variant.assertions.length > 0)) {
      const verdict = await judgeBody(response, variant, {
        bytes: mustJudgeBody(response, variant) ? download.bytes : NO_BYTES,
        secrets: secretsOf(monitor, options.hidden),
        timeLeftMs: timeoutMs - line.durationMs,
      });
      failure = verdict.failure;
      findings.push(...verdict.findings);
    }
    failure ??= slowness(monitor, line);

    const result: VariantResult = {
      type: variant.asked?.type ?? null,
      language: variant.language,
      status: statusFor(failure?.reason ?? null),
      reason: failure?.reason ?? null,
      message: failure?.message ?? `It answered ${describeStatus(response?.statusCode ?? 0)}.`,
      httpStatus: response?.statusCode ?? null,
      durationMs: line.durationMs,
      timings: line.timings,
    };
    if (failure)
      result.evidence = await evidenceOf(exchange, download.bytes, secretsOf(monitor, options.hidden));
    return { variant: result, findings, line, exchange };
  } finally {
    download.release();
  }
}
