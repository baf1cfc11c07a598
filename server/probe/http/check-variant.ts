import { type Finding, statusFor, type VariantResult } from '../../model/monitor/check.js';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { toBytes } from '../../model/base/size.js';
import type { ContentVerdict } from '../content/judge.js';
import type { Saved } from '../content/save.js';
import { Failure } from '../../net/failure.js';
import { memoByText } from '../../runtime/memo.js';
import { Connection } from '../../net/connection.js';
import { type Outcome, type ProbeContext, slowness } from '../outcome.js';
import type { Authorizer } from '../auth/registry.js';
import { secretsOf } from '../secrets.js';
import { Download } from '../../net/http/download.js';
import type { Cookies } from './cookies.js';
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
  saved?: Saved;
}

/** What the requests of one check have in common. */
export interface Visit {
  authorizer?: Authorizer;
  cookies?: Cookies;
  /** How much of the timeout the steps before took. */
  spentMs?: number;
  /** Gives evidence also if it passes. */
  showsAnswer?: boolean;
}

/** The part of a check that is on the network, and on the clock. */
async function fetchAnswer(
  exchange: Exchange,
  variant: Variant,
  monitor: Monitor,
  connection: Connection,
  download: Download,
  authorizer?: Authorizer,
): Promise<Failure | null> {
  try {
    const response = await connection.within(follow(exchange, monitor, connection, authorizer));
    const failure = headFailure(response, variant, monitor);
    if (failure) return await download.readStart(response).then(() => failure);
    const { maxBody = DEFAULT_MAX_BODY } = monitor;
    const isJudged = mustJudgeBody(response, variant);
    const isWhole = await download.read(response, bytesIn(maxBody), isJudged);
    return isWhole || !isJudged
      ? null
      : new Failure('too-large', `The body is larger than maxBody, which is ${maxBody}.`);
  } catch (error) {
    return connection.explain(error);
  } finally {
    connection.close();
  }
}

export async function checkVariant(
  variant: Variant,
  monitor: Monitor,
  context: ProbeContext,
  { authorizer, cookies, spentMs = 0, showsAnswer }: Visit = {},
): Promise<HttpOutcome> {
  const timeoutMs = msIn(monitor.timeout);
  const connection = new Connection(context.network, timeoutMs, spentMs);
  const exchange: Exchange = { request: variant.request, cookies };
  const download = new Download(connection);
  try {
    let failure: ContentVerdict['failure'] | null = await fetchAnswer(
      exchange,
      variant,
      monitor,
      connection,
      download,
      authorizer,
    );
    const { response } = exchange;
    const findings: Finding[] = !failure && response ? headFindings(response, variant) : [];
    let saved: Saved | undefined;
    if (!failure && response && (variant.format?.decode || variant.save || variant.assertions.length > 0)) {
      const verdict = await judgeBody(response, variant, {
        bytes: mustJudgeBody(response, variant) ? download.bytes : NO_BYTES,
        mayLackItsEnd: download.mayLackItsEnd,
        secrets: secretsOf(monitor, context.hidden),
        timeLeftMs: timeoutMs - spentMs - connection.durationMs,
      });
      ({ failure, saved } = verdict);
      saved?.forEach(([, value]) => context.hidden.add(value));
      findings.push(...verdict.findings);
    }
    findings.push(...connection.findings);
    failure ??= slowness(monitor, connection);

    const result: VariantResult = {
      type: variant.asked?.type ?? null,
      language: variant.language,
      status: statusFor(failure?.reason ?? null),
      reason: failure?.reason ?? null,
      message: failure?.message ?? `It answered ${describeStatus(response?.statusCode ?? 0)}.`,
      httpStatus: response?.statusCode ?? null,
      durationMs: connection.durationMs,
      timings: connection.timings,
    };
    if ((failure || showsAnswer) && !exchange.isUnsent)
      result.evidence = await evidenceOf(exchange, download.bytes, secretsOf(monitor, context.hidden));
    return { variant: result, findings, connection, exchange, saved };
  } finally {
    download.release();
  }
}
