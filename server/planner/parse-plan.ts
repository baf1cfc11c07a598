// The one door by which a plan enters the engine, from a file, a request or a form.
import { type FieldPath, InputError, type Problem } from '../model/base/errors.js';
import { MAX_SHARED_CAUSES, MONTH_MINUTES, type Part, type Plan, planSchema } from '../model/plan/plan.js';
import { validate, type Validated } from '../model/base/validate.js';
import { listParts, type PlacedPart } from './parts.js';
import { sharingProblems } from './sharing-problems.js';
import { copyCountOf, eventsPerMonth, sum, systemOf, systemsWithin, windowMinutes } from './system.js';

const MAX_PARTS = 500;
const MAX_DEPTH = 8;
/** Counting every copy of every nested part. */
const MAX_COMPONENTS = 5000;
const MAX_EVENTS_PER_MONTH = 20_000;

const problem = (path: FieldPath, hint: string, found = ''): Problem => ({ path, found, hint });

/** Runs before the schema, which would follow any depth, and an alias that holds itself for ever. */
function sizeProblems(input: unknown): Problem[] {
  const childrenOf = (parent: unknown): unknown[] => {
    const { parts, anyOf } = (parent ?? {}) as Record<string, unknown>;
    return [parts, anyOf].flatMap((list) => (Array.isArray(list) ? list.slice(0, MAX_PARTS + 1) : []));
  };
  const { shared } = (input ?? {}) as Record<string, unknown>;
  if (Array.isArray(shared) && shared.length > MAX_SHARED_CAUSES) {
    const hint = `The limit is ${MAX_SHARED_CAUSES} shared causes in a plan. Merge those that stop the same copies.`;
    return [problem(['shared'], hint)];
  }
  let count = 0;
  for (let level = childrenOf(input), depth = 1; level.length > 0; depth++) {
    count += level.length;
    if (count > MAX_PARTS) {
      return [problem(['parts'], `The limit is ${MAX_PARTS} parts in a plan. Merge the small ones.`)];
    }
    if (depth > MAX_DEPTH) {
      return [problem(['parts'], `The limit is ${MAX_DEPTH} levels of parts inside parts. Flatten some.`)];
    }
    level = level.flatMap(childrenOf);
  }
  return [];
}

function kindProblems({ part, path }: PlacedPart): Problem[] {
  const [kind, rival] = (['parts', 'anyOf', 'mtbf', 'availability'] as const).filter(
    (field) => part[field] !== undefined,
  );
  if (!kind) {
    return [
      problem([...path, 'mtbf'], 'Give mtbf, such as "90d", or availability, parts or anyOf.', 'is missing'),
    ];
  }
  if (rival) return [problem([...path, rival], `Give either ${kind} or ${rival}, not both.`)];
  if (kind !== 'parts' && kind !== 'anyOf') return [];
  return (['mttr', 'repairSpread'] as const)
    .filter((field) => part[field] !== undefined)
    .map((field) =>
      problem([...path, field], `Move it to the parts under ${kind}, which are what is repaired.`),
    );
}

function copyProblems({ part, path }: PlacedPart): Problem[] {
  if (part.anyOf && (part.replicas ?? 1) !== 1) {
    return [problem([...path, 'replicas'], 'Remove it: the parts under anyOf are the copies.')];
  }
  const copies = copyCountOf(part);
  if ((part.needed ?? 1) <= copies) return [];
  const hint = `${part.name} has ${copies} ${copies === 1 ? 'copy' : 'copies'}. Add replicas, or need fewer.`;
  return [problem([...path, 'needed'], hint, `is ${part.needed}`)];
}

function componentCount(parts: Part[]): number {
  return sum(parts, (part) =>
    part.anyOf
      ? componentCount(part.anyOf)
      : copyCountOf(part) * (part.parts ? componentCount(part.parts) : 1),
  );
}

function loadProblems(plan: Plan): Problem[] {
  if (componentCount(plan.parts) > MAX_COMPONENTS) {
    const hint = `The limit is ${MAX_COMPONENTS} components, counting every replica. Use fewer replicas.`;
    return [problem(['parts'], hint)];
  }
  const system = systemOf(plan);
  if (eventsPerMonth(system) > MAX_EVENTS_PER_MONTH) {
    const hint = `The limit is ${MAX_EVENTS_PER_MONTH} failures and maintenance windows a month. Check the units of mtbf and mttr.`;
    return [problem(['parts'], hint)];
  }
  return systemsWithin(system).flatMap(({ windows }) => {
    const lengths = windows.map((window) => Math.ceil(window.perMonth) * windowMinutes(window));
    const minutes = sum(lengths, (length) => length);
    if (minutes <= MONTH_MINUTES) return [];
    const longest = windows[lengths.indexOf(Math.max(...lengths))]!;
    const { path } = listParts(plan).find(({ part }) => part.name === longest.part && part.maintenance)!;
    const hint = `Maintenance takes ${Math.ceil(minutes / 60)} hours, and a month has 730. Make it shorter or rarer.`;
    return [problem([...path, 'maintenance'], hint)];
  });
}

/** What is wrong with a plan of the right shape. */
export function planProblems(plan: Plan): Problem[] {
  const problems = listParts(plan).flatMap((placed) => [...kindProblems(placed), ...copyProblems(placed)]);
  problems.push(...sharingProblems(plan));
  return problems.length > 0 ? problems : loadProblems(plan);
}

/** Spreadsheets write 95% as 0.95. Taken as it stands, that would give a believable answer to another plan. */
function fractionProblems(plan: Plan): Problem[] {
  const percentages = listParts(plan).flatMap(({ part, path }) =>
    (['availability', 'failoverSuccess'] as const).map((field) => ({
      path: [...path, field],
      value: part[field] ?? 0,
    })),
  );
  const shared = (plan.shared ?? []).map((cause, at) => ({
    path: ['shared', at, 'availability'],
    value: cause.availability ?? 0,
  }));
  return [{ path: ['target'], value: plan.target }, ...shared, ...percentages]
    .filter(({ value }) => value > 0 && value < 1)
    .map(({ path, value }) => {
      const meant = Number((100 * value).toPrecision(12));
      return problem(path, `This is a percentage, so write ${meant} for ${meant}%.`, `is ${value}`);
    });
}

function currencyProblems({ currency, fee, contracts = [] }: Plan): Problem[] {
  if (currency && fee && currency !== fee.currency) {
    return [problem(['currency'], `Give the costs in ${fee.currency}, as the fee is.`, `is "${currency}"`)];
  }
  const wanted = currency ?? fee?.currency ?? contracts[0]?.fee.currency;
  const hint = `Convert the fee to ${wanted}, so that credits and costs can be added.`;
  return contracts.flatMap(({ fee: { currency: given } }, at) =>
    given === wanted ? [] : problem(['contracts', at, 'fee', 'currency'], hint, `is "${given}"`),
  );
}

export function validatePlan(input: unknown): Validated<Plan> {
  const tooLarge = sizeProblems(input);
  if (tooLarge.length > 0) return { ok: false, problems: tooLarge };
  const shaped = validate(planSchema, input);
  if (!shaped.ok) return shaped;
  const problems = [fractionProblems, currencyProblems, planProblems].flatMap((check) => check(shaped.value));
  return problems.length > 0 ? { ok: false, problems } : shaped;
}

/** Like `validatePlan`, but throws an `InputError`. `above` is where the plan stands in a larger input. */
export function parsePlan(input: unknown, above: FieldPath = []): Plan {
  const result = validatePlan(input);
  if (result.ok) return result.value;
  throw InputError.from(result.problems.map((one) => ({ ...one, path: [...above, ...one.path] })));
}
