import { CornerDownRight, Pencil, Plus, Ruler, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { type MeasurableField, type Part, PART_DEFAULTS } from '../../../server/model/plan/plan.js';
import { changePart, listParts, type PlacedPart } from '../../../server/planner/parts.js';
import { copyCountOf } from '../../../server/planner/system.js';
import { listed } from '../../../server/planner/warnings.js';
import { spellDuration } from '../../../server/planner/wording.js';
import { Badge, Card, type Column, Menu, Table } from '../../ui/index.js';
import type { PartTarget } from './part-dialog.js';
import type { Draft } from '../state/use-draft.js';

function Figure({
  part,
  field,
  children,
}: {
  part: Part;
  field: MeasurableField;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="plan-figure">
      {children}
      {part.measured?.includes(field) ? (
        <Badge tone="info" icon={Ruler}>
          Measured
        </Badge>
      ) : (
        <span className="muted small">assumed</span>
      )}
    </span>
  );
}

function Name({ part, path }: PlacedPart): ReactNode {
  const depth = path.length / 2 - 1;
  const count = copyCountOf(part);
  return (
    <div className="plan-part-name" style={{ marginLeft: `${Math.max(0, depth - 1)}rem` }}>
      {depth > 0 && <CornerDownRight />}
      <div>
        <strong>{part.name}</strong>
        {count > 1 && (
          <span className="muted">
            {' '}
            needs {part.needed ?? 1} of {count}
          </span>
        )}
        {part.across && <p className="muted small">in {listed(part.across.slice(0, count))}</p>}
        {(part.affects ?? 100) < 100 && <p className="muted small">needed by {part.affects}% of users</p>}
        {path[0] === 'shared' && <p className="muted small">stops every replica in it</p>}
        {part.note && <p className="muted small hide-on-phone">{part.note}</p>}
      </div>
    </div>
  );
}

function failures({ part }: PlacedPart): ReactNode {
  if (part.parts) return <span className="muted">fails with any part inside</span>;
  if (part.anyOf) return <span className="muted">fails when too few inside work</span>;
  return (
    <Figure part={part} field={part.mtbf ? 'mtbf' : 'availability'}>
      {part.mtbf ? `fails every ${spellDuration(part.mtbf)}` : `up ${part.availability}% of the time`}
    </Figure>
  );
}

/** A column that would be empty for every part is left out. */
const COLUMNS: Column<PlacedPart>[] = [
  { header: 'Part', cell: (placed) => <Name {...placed} /> },
  { header: 'Reliability', cell: failures },
  {
    header: 'Time to fix',
    cell: ({ part }) =>
      !(part.parts ?? part.anyOf) && (
        <Figure part={part} field="mttr">
          {spellDuration(part.mttr ?? PART_DEFAULTS.mttr)}
        </Figure>
      ),
  },
  {
    header: 'A spare takes over in',
    hideOnPhone: true,
    cell: ({ part }) =>
      part.failover && (
        <Figure part={part} field="failover">
          {spellDuration(part.failover)}
          {(part.failoverSuccess ?? 100) < 100 && `, ${part.failoverSuccess}% of the time`}
        </Figure>
      ),
  },
  {
    header: 'Maintenance a month',
    hideOnPhone: true,
    cell: ({ part }) =>
      part.maintenance?.map(({ name, perMonth, duration, rolling }, index) => (
        <p key={index} className="plan-window">
          {perMonth} × {spellDuration(duration)}{' '}
          <span className="muted small">{[name, rolling && 'rolling'].filter(Boolean).join(', ')}</span>
        </p>
      )),
  },
];

interface PartsCardProps {
  draft: Draft;
  onEdit: (target: PartTarget) => void;
  onEditShared: () => void;
  actions: ReactNode;
}

export function PartsCard({
  draft: { plan, change },
  onEdit,
  onEditShared,
  actions,
}: PartsCardProps): ReactNode {
  const parts = [
    ...listParts(plan),
    ...(plan.shared ?? []).map((part, at) => ({ part, path: ['shared', at] })),
  ];
  const columns = COLUMNS.filter(({ cell }) => parts.some((placed) => cell(placed)));
  const hasSiblings = ({ path }: PlacedPart): boolean =>
    path.at(-1) !== 0 || parts.some((other) => other.path.join() === [...path.slice(0, -1), 1].join());
  const menu = (placed: PlacedPart): ReactNode => {
    const { part, path } = placed;
    if (path[0] === 'shared')
      return (
        <Menu
          size="small"
          label={`Change ${part.name}`}
          items={[{ label: 'Edit', icon: Pencil, onSelect: onEditShared }]}
        />
      );
    const remove = (): void => change(changePart(plan, path, () => null));
    return (
      <Menu
        size="small"
        label={`Change ${part.name}`}
        items={[
          { label: 'Edit', icon: Pencil, onSelect: () => onEdit({ path }) },
          Boolean(part.parts ?? part.anyOf) && {
            label: 'Add a part inside',
            icon: Plus,
            onSelect: () => onEdit({ inside: path }),
          },
          hasSiblings(placed) && { label: 'Remove', icon: Trash2, danger: true, onSelect: remove },
        ]}
      />
    );
  };
  return (
    <Card
      title="Parts"
      subtitle="Which numbers is the answer built on, and which of them are measured?"
      actions={actions}
    >
      <Table
        caption="Parts of the plan"
        rows={parts}
        rowKey={({ path }) => path.join()}
        columns={[...columns, { header: 'Actions', hideHeader: true, align: 'right', cell: menu }]}
      />
    </Card>
  );
}
