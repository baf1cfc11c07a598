import { memoByObject } from '../../runtime/memo.js';
import { authorizerFor } from '../auth/registry.js';
import type { Prober } from '../outcome.js';
import { refusalFindings, varyFindings } from '../http/audit.js';
import { checkVariant } from '../http/check-variant.js';
import { variantsOf } from '../http/variants.js';

const knownVariantsOf = memoByObject(variantsOf);

export const prober: Prober = async (monitor, context) => {
  const authorizer = monitor.auth && (await authorizerFor(monitor.auth, context, monitor.tls));
  const variants = knownVariantsOf(monitor);
  const checked = Promise.all(variants.map((variant) => checkVariant(variant, monitor, context, authorizer)));
  if (!monitor.audit || !context.audit) return checked;

  const refused = refusalFindings(variants[0]!.request, monitor, context.network, authorizer);
  const [outcomes, refusals] = await Promise.all([checked, refused]);
  const first = outcomes[0]!;
  // A server that fails the real request too shows nothing by how it fails these.
  if (first.variant.reason !== 'status') first.findings.push(...refusals);
  first.findings.push(...varyFindings(outcomes, monitor));
  return outcomes;
};
