import { memoByObject } from '../../runtime/memo.js';
import type { Prober } from '../outcome.js';
import { refusalFindings, varyFindings } from '../http/audit.js';
import { checkVariant } from '../http/check-variant.js';
import { variantsOf } from '../http/variants.js';

const knownVariantsOf = memoByObject(variantsOf);

export const probeHttp: Prober = async (monitor, options) => {
  const variants = knownVariantsOf(monitor);
  const checked = Promise.all(variants.map((variant) => checkVariant(variant, monitor, options)));
  if (!monitor.audit || !options.audit) return checked;

  const refused = refusalFindings(variants[0]!.request, monitor, options.network);
  const [outcomes, refusals] = await Promise.all([checked, refused]);
  const first = outcomes[0]!;
  // A server that fails the real request too shows nothing by how it fails these.
  if (first.variant.reason !== 'status') first.findings.push(...refusals);
  first.findings.push(...varyFindings(outcomes, monitor));
  return outcomes;
};
