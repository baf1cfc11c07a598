import type { Monitor } from '../../model/monitor/monitor.js';
import { authorizerFor } from '../auth/registry.js';
import type { ProbeContext } from '../outcome.js';
import { refusalFindings, varyFindings } from './audit.js';
import { checkVariant, type HttpOutcome, type Visit } from './check-variant.js';
import type { Variant } from './variants.js';

/** Asks for all variants of a monitor or a step at once, and audits them if that is due. */
export async function checkVariants(
  variants: Variant[],
  monitor: Monitor,
  context: ProbeContext,
  earlier?: Visit,
): Promise<HttpOutcome[]> {
  const { auth, tls } = monitor;
  const visit = auth ? { ...earlier, authorizer: await authorizerFor(auth, context, tls) } : earlier;
  const checked = Promise.all(variants.map((variant) => checkVariant(variant, monitor, context, visit)));
  if (!monitor.audit || !context.audit) return checked;

  const refused = refusalFindings(variants[0]!.request, monitor, context.network, visit);
  const [outcomes, refusals] = await Promise.all([checked, refused]);
  const first = outcomes[0]!;
  // A server that fails the real request too shows nothing by how it fails these.
  if (first.variant.reason !== 'status') first.findings.push(...refusals);
  first.findings.push(...varyFindings(outcomes, monitor));
  return outcomes;
}
