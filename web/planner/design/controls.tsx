import { type ReactNode, useState } from 'react';
import type { PlanAnswer } from '../../../server/model/api/plan.js';
import { targetSchema } from '../../../server/model/base/fields.js';
import {
  MAX_REPLICAS,
  MAX_SHARED_CAUSES,
  PART_ROLES,
  type Part,
  type PartRole,
  type Plan,
} from '../../../server/model/plan/plan.js';
import { USUAL_TARGETS } from '../../../server/model/sla/budget.js';
import { hardwareOf } from '../../../server/planner/ceiling.js';
import {
  changePart,
  changeParts,
  listParts,
  partWithRole,
  withReplicas,
} from '../../../server/planner/parts.js';
import { copyCountOf, hasSpare } from '../../../server/planner/system.js';
import { formatPromise } from '../../../server/model/wording/format.js';
import { formatPlanChance } from '../../../server/planner/wording.js';
import { withZones, zonedParts, zonesOf } from '../../../server/planner/zones.js';
import { Card, Segmented, Stepper, Switch } from '../../ui/index.js';
import { NumberField } from './number-fields.js';
import type { Draft } from '../state/use-draft.js';
import { promiseToneOf } from '../cards/verdict.js';

const TARGET_OPTIONS = USUAL_TARGETS.map(String).map((value) => ({ value, label: value }));
const ROLE_LABELS: Record<PartRole, string> = { web: 'Web servers', database: 'Databases' };
const MAX_OTHER_STEPPERS = 4;

function Target({ draft: { plan, change } }: { draft: Draft }): ReactNode {
  // What is being typed passes through values that are no target, such as none at all.
  const [unfit, setUnfit] = useState<{ value: number | undefined; over: number } | null>(null);
  const typing = unfit?.over === plan.target ? unfit : null;
  function propose(target: number | undefined): void {
    const fits = targetSchema.safeParse(target).success;
    setUnfit(fits ? null : { value: target, over: plan.target });
    if (fits) change({ ...plan, target: target! }, 'small');
  }
  return (
    <div className="stack tight">
      <NumberField
        label="Target"
        suffix="%"
        value={typing ? typing.value : plan.target}
        error={typing && 'Give a percentage above 0 and below 100.'}
        onChange={propose}
      />
      <Segmented
        label="Usual targets"
        hideLabel
        size="small"
        options={TARGET_OPTIONS}
        value={String(plan.target)}
        onChange={(target) => propose(Number(target))}
      />
    </div>
  );
}

function Zones({ draft: { plan, change } }: { draft: Draft }): ReactNode {
  if (zonedParts(plan).length === 0) return null;
  const count = zonesOf(plan).length;
  return (
    <Stepper
      label="Zones"
      hint={count === 0 && 'Zone failures are left out.'}
      value={count}
      min={0}
      max={MAX_SHARED_CAUSES}
      onChange={(zones) => change(withZones(plan, zones), 'small')}
    />
  );
}

function Steppers({ draft }: { draft: Draft }): ReactNode {
  const { plan, change } = draft;
  const stepper = (key: string, label: string, part: Part, resize: (replicas: number) => Plan): ReactNode => (
    <Stepper
      key={key}
      label={label}
      value={copyCountOf(part)}
      min={part.needed ?? 1}
      max={MAX_REPLICAS}
      onChange={(replicas) => change(resize(replicas), 'small')}
    />
  );
  const byRole = PART_ROLES.flatMap((role) => {
    const part = partWithRole(plan, role);
    return part
      ? stepper(role, ROLE_LABELS[role], part, (replicas) => withReplicas(plan, role, replicas))
      : [];
  });
  const others = hardwareOf(plan)
    .filter(({ part }) => !part.role)
    .slice(0, MAX_OTHER_STEPPERS)
    .map(({ part, path }) =>
      stepper(path.join(), `${part.name} replicas`, part, (replicas) =>
        changePart(plan, path, (one) => ({ ...one, replicas })),
      ),
    );
  if (byRole.length + others.length > 0)
    return (
      <div className="plan-steppers">
        {byRole}
        <Zones draft={draft} />
        {others}
      </div>
    );
  return <p className="muted">To try more servers, the plan needs a part that is web or database servers.</p>;
}

function RollingSwitch({ draft: { plan, change } }: { draft: Draft }): ReactNode {
  const maintained = listParts(plan).filter(({ part }) => part.maintenance?.length);
  if (maintained.length === 0) return null;
  // The switch is about the application, where there is one: a database's patching is set with the database.
  const web = maintained.filter(({ part }) => part.role === 'web');
  const parts = (web.length > 0 ? web : maintained).map(({ part }) => part);
  const isRolling = parts.every((part) => part.maintenance!.every(({ rolling }) => rolling));
  const isIdle = isRolling && !parts.some(hasSpare);
  const set = (rolling: boolean): Plan =>
    changeParts(plan, (part) =>
      part.maintenance && (web.length === 0 || part.role === 'web')
        ? { ...part, maintenance: part.maintenance.map((one) => ({ ...one, rolling })) }
        : part,
    );
  return (
    <Switch
      label="Rolling updates"
      hint={
        isIdle
          ? 'They help once there is a second server.'
          : 'Update one server at a time while the others serve.'
      }
      checked={isRolling}
      onChange={(rolling) => change(set(rolling), 'small')}
    />
  );
}

export function Controls({ draft, answer }: { draft: Draft; answer?: PlanAnswer }): ReactNode {
  const { plan, change } = draft;
  return (
    <Card title="What if…" className="plan-controls">
      {answer && (
        <p className="plan-reminder" data-tone={promiseToneOf(plan, answer)}>
          You can promise {formatPromise(answer.cautiousAvailability)}.
          <br />
          Meets {answer.target}% in {formatPlanChance(answer.chance)} of {answer.period}s.
        </p>
      )}
      <Steppers draft={draft} />
      <Target draft={draft} />
      <RollingSwitch draft={draft} />
      {listParts(plan).some(({ part }) => part.maintenance?.length) && (
        <Switch
          label="Leave out maintenance"
          hint="For an SLA that does not count planned stops."
          checked={Boolean(plan.excludeMaintenance)}
          onChange={(isOn) => change({ ...plan, excludeMaintenance: isOn || undefined }, 'small')}
        />
      )}
    </Card>
  );
}
