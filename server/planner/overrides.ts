// `--set Web.replicas=3`: a change to a plan, written as text.
import { InputError } from '../model/base/errors.js';
import type { Plan } from '../model/plan/plan.js';
import { PERIOD_KINDS } from '../model/sla/sla.js';
import { parsePlan } from './parse-plan.js';
import { changePart, listParts, type PlacedPart } from './parts.js';
import { withPeriod } from './terms.js';

/** A part has one of each pair, so setting it takes the other away. */
const RIVALS: Record<string, string> = { mtbf: 'availability', availability: 'mtbf' };

function valueOf(field: string, text: string): unknown {
  if (field === 'across') return text === '' ? undefined : text.split(',').map((name) => name.trim());
  if (text === 'true' || text === 'false') return text === 'true';
  return text === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** A part goes by its name, or by the names around it too: `Region.Web`. */
function findPart(plan: Plan, name: string): PlacedPart | undefined {
  const parts = listParts(plan);
  const fullName = ({ path }: PlacedPart): string =>
    parts
      .filter((outer) => outer.path.every((step, at) => step === path[at]))
      .map(({ part }) => part.name)
      .join('.');
  const exact = parts.filter((placed) => fullName(placed) === name);
  const found =
    exact.length > 0 ? exact : parts.filter((placed) => `.${fullName(placed)}`.endsWith(`.${name}`));
  if (found.length <= 1) return found[0];
  throw new InputError(
    `${found.length} parts are called ${name}. Name one of: ${found.map(fullName).join(', ')}.`,
  );
}

function withField(plan: Plan, owner: string, field: string, value: unknown): unknown {
  if (owner === '') {
    const period = field === 'period' && PERIOD_KINDS.find((kind) => kind === value);
    return period ? withPeriod(plan, period) : { ...plan, [field]: value };
  }
  const cleared = Object.hasOwn(RIVALS, field) ? { [RIVALS[field]!]: undefined } : {};
  const placed = findPart(plan, owner);
  if (placed) return changePart(plan, placed.path, (part) => ({ ...part, ...cleared, [field]: value }));
  if (plan.shared?.some(({ name }) => name === owner)) {
    const shared = plan.shared.map((one) =>
      one.name === owner ? { ...one, ...cleared, [field]: value } : one,
    );
    return { ...plan, shared };
  }
  const [, partName = '', windowName] = /^(.*)\.([^.]*)$/.exec(owner) ?? [];
  const holder = findPart(plan, partName);
  if (!holder?.part.maintenance?.some(({ name }) => name === windowName)) {
    const names = new Set(
      [...listParts(plan).map(({ part }) => part), ...(plan.shared ?? [])].map(({ name }) => name),
    );
    throw new InputError(`No part is called ${owner}. Use one of: ${[...names].slice(0, 20).join(', ')}.`);
  }
  return changePart(plan, holder.path, (part) => ({
    ...part,
    maintenance: part.maintenance!.map((one) => (one.name === windowName ? { ...one, [field]: value } : one)),
  }));
}

/** Applies assignments such as `Web.replicas=3` or `Web.Releases.rolling=false`, and checks the result. */
export function applyOverrides(plan: Plan, assignments: string[]): Plan {
  let changed = plan;
  for (const assignment of assignments) {
    const [, owner = '', field, text] = /^(?:(.*)\.)?(\w+)=([^=]*)$/.exec(assignment) ?? [];
    if (field === undefined || field === 'parts' || field === 'anyOf' || field === 'maintenance') {
      throw new InputError(`Cannot read "${assignment}". Write PART.FIELD=VALUE, such as Web.replicas=3.`);
    }
    changed = withField(changed, owner, field, valueOf(field, text!.trim())) as Plan;
  }
  return parsePlan(changed);
}
