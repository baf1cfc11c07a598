import { mapTexts } from '../../model/base/json-walk.js';
import type { Evidence } from '../../model/monitor/check.js';
import { inherit } from '../../model/monitor/journey/inherit.js';
import { type Step, stepLabel } from '../../model/monitor/journey/step.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { Failure } from '../../net/failure.js';
import { headerOf } from '../../net/http/request.js';
import { networkFor } from '../../net/proxy/choose.js';
import { redact } from '../../net/redact.js';
import { trustAbroad } from '../../net/trust.js';
import type { Visit } from '../http/check-variant.js';
import { checkVariants } from '../http/check-variants.js';
import { Cookies } from '../http/cookies.js';
import { variantsOf } from '../http/variants.js';
import { type Outcome, plainOutcome, type ProbeContext } from '../outcome.js';
import { secretsInBody, secretsOf } from '../secrets.js';
import { fillStep, percentEncoded, type Values } from './fill.js';

/** A shorter cookie or field is a setting, such as a language or the code of an error. */
const MIN_GUESSED_CHARACTERS = 12;

/** The step as a monitor of its own. */
function monitorFor(monitor: Monitor, step: Step, values: Values): Monitor & { isAbroad: boolean } {
  const { key, interval, timeout } = monitor;
  const journey = { ...monitor, url: monitor.url! };
  const unfilled = inherit(journey, step);
  const contentType = headerOf({ headers: Object.entries(unfilled.headers ?? {}) }, 'content-type');
  const filled = inherit(journey, fillStep(step, values, contentType ?? ''));
  if (new URL(filled.url).origin !== new URL(unfilled.url).origin)
    throw new Failure('assertion', 'A saved value would send this step to another origin.');
  return { key, interval, timeout, ...filled };
}

async function checkStep(
  monitor: Monitor,
  step: Step,
  values: Values,
  context: ProbeContext,
  visit: Visit,
): Promise<Outcome[]> {
  const own = monitorFor(monitor, step, values);
  const variants = variantsOf(own);
  for (const variant of variants) {
    variant.save = step.save;
    if (own.isAbroad && !step.tls && variant.request.trust) variant.request.trust = trustAbroad(own.tls);
  }
  const network = step.proxy === undefined ? context.network : networkFor(own, context.network);
  const outcomes = await checkVariants(variants, own, { ...context, network }, visit);
  const { variant, saved = [] } = outcomes[0]!;
  for (const [name, value] of saved) {
    values.set(name, value);
    context.hidden.add(percentEncoded(value));
  }
  if (variant.status === 'up' && saved.length > 0) variant.saved = saved.map(([name]) => name);
  return outcomes;
}

/** An answer may hold what a later step learns to be secret, and tokens that no step saves. */
function maskEvidence(outcomes: Outcome[], cookies: Cookies, { hidden }: ProbeContext): void {
  const bodies = outcomes.map(({ variant }) => variant.evidence?.response?.bodyStart ?? '');
  for (const guess of [...cookies.values, ...bodies.flatMap((body) => [...secretsInBody(body)])])
    if (guess.length >= MIN_GUESSED_CHARACTERS) hidden.add(guess);
  for (const { variant } of outcomes) {
    variant.evidence &&= mapTexts(variant.evidence, (text) =>
      redact(text, [...hidden], text.length),
    ) as Evidence;
  }
}

/** Takes the steps in order, up to the first that fails. */
export async function checkJourney(monitor: Monitor, context: ProbeContext): Promise<Outcome[]> {
  // A target may repeat in one step what it was told in another.
  for (const secret of secretsOf(monitor)) context.hidden.add(secret);
  const [values, cookies] = [new Map<string, string>(), new Cookies()];
  const all: Outcome[] = [];
  let spentMs = 0;
  for (const [index, step] of monitor.steps!.entries()) {
    const visit = { cookies, spentMs, showsAnswer: context.showsAnswers };
    const outcomes = await checkStep(monitor, step, values, context, visit).catch((error) => {
      if (error instanceof Failure) return [plainOutcome(error.reason, error.message)];
      throw error;
    });
    for (const { variant, findings, connection } of outcomes) {
      variant.step = stepLabel(step, index);
      all.push({ variant, findings, connection, earlierMs: spentMs });
    }
    if (outcomes.some(({ variant }) => variant.status !== 'up')) break;
    spentMs += Math.max(...outcomes.map(({ variant }) => variant.durationMs));
  }
  maskEvidence(all, cookies, context);
  return all;
}
