import type { CheckResult, Finding, VariantResult } from '../model/monitor/check.js';
import { messageOf } from '../model/base/errors.js';
import { kindOf } from '../model/monitor/kinds/kinds.js';
import { HOME } from '../model/location/placement.js';
import type { Monitor } from '../model/monitor/monitor.js';
import { PROBERS } from './kinds/registry.js';
import { canaryFails } from '../net/canary.js';
import { earlier, type Expiry, expiryFindings } from '../net/certificates.js';
import { type Outcome, plainOutcome, type ProbeContext, type ProbeOptions, type Prober } from './outcome.js';
import { networkFor } from '../net/proxy/choose.js';
import { redact } from '../net/redact.js';
import { secretsInUrl, secretsOf } from './secrets.js';
import { watchForStall } from './stalls.js';

export type { ProbeOptions };

const MAX_MESSAGE_CHARACTERS = 600;

async function outcomesOf(monitor: Monitor, context: ProbeContext): Promise<Outcome[]> {
  try {
    const { prober } = await PROBERS[kindOf(monitor)]();
    return await (prober as Prober)(monitor, context);
  } catch (error) {
    return [plainOutcome('local', `Nines could not make this check: ${messageOf(error)}`)];
  }
}

function markUnknown(variant: VariantResult, cause: string): void {
  variant.status = 'unknown';
  variant.reason = 'local';
  variant.message = `${cause}, so this does not count: ${variant.message}`;
}

async function lostUplink({ network, site }: ProbeOptions): Promise<string | null> {
  if (network.canary !== undefined)
    return (await canaryFails(network)) ? 'The canary cannot be reached either' : null;
  return (await site?.isCutOff()) ? 'The agent reaches neither its server nor any other host' : null;
}

/** Nines's own trouble is nobody's downtime. */
async function markOwnTrouble(outcomes: Outcome[], stalled: boolean, options: ProbeOptions): Promise<void> {
  const failed = outcomes.filter(({ variant }) => variant.status === 'down');
  if (stalled) return failed.forEach(({ variant }) => markUnknown(variant, 'Nines stalled during the check'));
  const unconnected = failed.filter(({ connection }) => connection && !connection.isConnected);
  const cause = unconnected.length > 0 && (await lostUplink(options));
  if (cause) unconnected.forEach(({ variant }) => markUnknown(variant, cause));
}

function removeSecrets(said: { message: string }[], monitor: Monitor, { hidden }: ProbeContext): void {
  for (const one of said) {
    one.message = redact(one.message, secretsOf(monitor, hidden), MAX_MESSAGE_CHARACTERS).replace(
      /\s+/g,
      ' ',
    );
  }
}

function distinct(findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  return [...new Map(findings.map((finding) => [finding.code + finding.message, finding])).values()];
}

function journeyMessage(variants: VariantResult[], failed: VariantResult | undefined): string {
  const steps = new Set(variants.map(({ step }) => step)).size;
  if (!failed) return steps === 1 ? 'Its step passed.' : `All ${steps} steps passed.`;
  return `${[failed.step, failed.type, failed.language].filter(Boolean).join(', ')}: ${failed.message}`;
}

function summaryOf(variants: VariantResult[]): Pick<CheckResult, 'status' | 'reason' | 'message'> {
  const failed =
    variants.find(({ status }) => status === 'down') ?? variants.find(({ status }) => status !== 'up');
  const { status, reason, message, type, language, step } = failed ?? variants[0]!;
  if (step) return { status, reason, message: journeyMessage(variants, failed) };
  if (variants.length === 1) return { status, reason, message };
  if (!failed) return { status, reason, message: `All ${variants.length} variants passed.` };
  return { status, reason, message: `${[type, language].filter(Boolean).join(', ')}: ${message}` };
}

/** Checks a monitor once. It never rejects. Pass the same object each time, as what is compiled from it is kept. */
export async function probe(monitor: Monitor, options: ProbeOptions): Promise<CheckResult> {
  const startedAt = (options.now ?? Date.now)();
  const hasStalled = watchForStall();
  const route = networkFor(monitor, options.network);
  const network = monitor.locations ? { ...route, location: options.site?.location ?? HOME } : route;
  const context = { ...options, network, hidden: new Set(options.hidden) };
  if (network.proxy) for (const secret of secretsInUrl(network.proxy)) context.hidden.add(secret);
  const outcomes = await outcomesOf(monitor, context);
  const stalled = hasStalled();
  const variants = outcomes.map(({ variant }) => variant);
  const failed = variants.filter(({ status }) => status !== 'up');
  if (failed.length > 0) await markOwnTrouble(outcomes, stalled, options);

  const expiry = outcomes.reduce<Expiry | null>(
    (first, { connection }) => earlier(first, connection?.expiry ?? null),
    null,
  );
  const findings = distinct([
    ...outcomes.flatMap((one) => one.findings),
    ...expiryFindings(expiry, startedAt),
  ]);
  removeSecrets([...failed, ...findings], monitor, context);
  const { status, reason, message } = summaryOf(variants);
  const { readings } = outcomes[0]!;
  const durationMs = Math.max(
    ...outcomes.map(({ variant, earlierMs = 0 }) => earlierMs + variant.durationMs),
  );
  return {
    startedAt,
    durationMs,
    status,
    reason,
    message,
    findings,
    variants,
    certificateExpiresAt: expiry?.at ?? null,
    ...(readings && { readings }),
  };
}
