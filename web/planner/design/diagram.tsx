// The architecture, drawn. Parts in series follow each other, and the copies of a part stand side by side,
// in a lane for each zone.
import { Box, Database, type LucideIcon, Server, Users } from 'lucide-react';
import { type CSSProperties, Fragment, type ReactNode } from 'react';
import type { Contributor } from '../../../server/model/api/plan.js';
import type { FieldPath } from '../../../server/model/base/errors.js';
import type { Part, Plan } from '../../../server/model/plan/plan.js';
import { copiesIn, dutyOf, stretchesOf } from '../../../server/planner/lanes.js';
import { copyCountOf, hasSpare, placeOf, sum } from '../../../server/planner/system.js';
import { formatMeanMinutes } from '../../../server/planner/wording.js';

import './diagram.css';

const MAX_DRAWN_REPLICAS = 6;
const MAX_DRAWN_IN_LANE = 3;
const MAX_DRAWN_GROUPS = 2;
const ICONS: Record<string, LucideIcon> = { web: Server, database: Database };

interface DiagramProps {
  plan: Plan;
  contributors?: Contributor[];
  /** Without it, the diagram is only a picture. */
  onEdit?: (path: FieldPath) => void;
}

type PartProps = Omit<DiagramProps, 'plan'> & { part: Part; path: FieldPath };

function More({ count }: { count: number }): ReactNode {
  return count > 0 && <span className="muted small">and {count} more</span>;
}

function Nodes({ part, lane }: { part: Part; lane?: string }): ReactNode {
  const Icon = ICONS[part.role ?? ''] ?? Box;
  const copies = copiesIn(part, lane);
  const most = lane ? MAX_DRAWN_IN_LANE : MAX_DRAWN_REPLICAS;
  return (
    <div className={lane ? 'plan-lane-copies' : 'plan-copies'}>
      {copies.slice(0, most).map((copy) => (
        <span key={copy} className="plan-node" data-duty={dutyOf(part, copy)} data-role={part.role}>
          <Icon />
          {(copyCountOf(part) > 1 || part.role) && dutyOf(part, copy)}
        </span>
      ))}
      <More count={copies.length - most} />
    </div>
  );
}

function Minutes({ name, contributors = [] }: { name: string; contributors?: Contributor[] }): ReactNode {
  const minutes = sum(contributors, (one) => (one.part === name ? one.minutes : 0));
  return minutes > 0 && <span>{formatMeanMinutes(minutes)} down</span>;
}

function StageName({ part, path, onEdit }: PartProps): ReactNode {
  if (!onEdit) return <span className="plan-stage-name">{part.name}</span>;
  return (
    <button
      type="button"
      className="plan-stage-name"
      title={`Edit ${part.name}`}
      onClick={() => onEdit(path)}
    >
      {part.name}
    </button>
  );
}

function StageNote({ part, contributors }: PartProps): ReactNode {
  return (
    <span className="plan-stage-note">
      <Minutes name={part.name} contributors={contributors} />
      {(part.affects ?? 100) < 100 && <span>for {part.affects}% of users</span>}
      {part.role && contributors && !hasSpare(part) && <strong>No spare</strong>}
    </span>
  );
}

function Lanes({ lanes, stages }: { lanes: string[]; stages: PartProps[] }): ReactNode {
  return (
    <div
      className="plan-lanes"
      style={{ '--lanes': lanes.length, '--stages': stages.length } as CSSProperties}
    >
      <span />
      {stages.map((stage, index) => (
        <StageName key={index} {...stage} />
      ))}
      {lanes.map((lane) => (
        <div key={lane} className="plan-lane" role="group" aria-label={lane}>
          <span className="plan-lane-name">
            <strong>{lane}</strong>
            <Minutes name={lane} contributors={stages[0]!.contributors} />
          </span>
          {stages.map(({ part }, index) => (
            <Nodes key={index} part={part} lane={lane} />
          ))}
        </div>
      ))}
      <span />
      {stages.map((stage, index) => (
        <StageNote key={index} {...stage} />
      ))}
    </div>
  );
}

function Groups({ part, path, contributors, onEdit }: PartProps): ReactNode {
  const count = copyCountOf(part);
  const drawn = part.anyOf ? count : Math.min(count, MAX_DRAWN_GROUPS);
  // Inside a copy, a stop is not the plan's downtime, so those parts show no minutes.
  const shared = { onEdit, contributors: count === 1 ? contributors : undefined };
  return (
    <div className="plan-copies">
      {Array.from({ length: drawn }, (_, copy) => (
        <div key={copy} className="plan-group" data-duty={dutyOf(part, copy)}>
          {(count > 1 || part.across) && (
            <span className="plan-duty">
              {dutyOf(part, copy)}
              {part.across && ` in ${placeOf(part, copy)}`}
            </span>
          )}
          {part.anyOf ? (
            <Stage part={part.anyOf[copy]!} path={[...path, 'anyOf', copy]} {...shared} />
          ) : (
            <Series parts={part.parts!} path={path} {...shared} />
          )}
        </div>
      ))}
      <More count={count - drawn} />
    </div>
  );
}

function Stage(props: PartProps): ReactNode {
  const { part } = props;
  const isGroup = Boolean(part.parts ?? part.anyOf);
  if (part.across && !isGroup) return <Lanes lanes={[...new Set(part.across)]} stages={[props]} />;
  return (
    <div className="plan-stage" data-group={isGroup || undefined}>
      <StageName {...props} />
      {isGroup ? <Groups {...props} /> : <Nodes part={part} />}
      <StageNote {...props} />
    </div>
  );
}

function Series({
  parts,
  path,
  lead,
  ...rest
}: Omit<PartProps, 'part'> & { parts: Part[]; lead?: ReactNode }): ReactNode {
  return (
    <div className="plan-series">
      {lead}
      {stretchesOf(parts).map(({ lanes, parts: placed }, at) => {
        const stages = placed.map(([index, part]) => ({ part, path: [...path, 'parts', index], ...rest }));
        return (
          <Fragment key={at}>
            {(lead || at > 0) && <span className="plan-link" />}
            {lanes.length > 0 ? <Lanes lanes={lanes} stages={stages} /> : <Stage {...stages[0]!} />}
          </Fragment>
        );
      })}
    </div>
  );
}

export function Diagram({ plan, ...rest }: DiagramProps): ReactNode {
  const customers = (
    <div className="plan-stage">
      <span className="plan-stage-name">Customers</span>
      <div className="plan-copies">
        <span className="plan-node" data-role="customers">
          <Users />
        </span>
      </div>
      <span className="plan-stage-note" />
    </div>
  );
  return (
    // It takes the focus so that the keyboard can scroll it.
    <div className="plan-diagram" role="group" aria-label={`Diagram of ${plan.name}`} tabIndex={0}>
      <Series parts={plan.parts} path={[]} lead={customers} {...rest} />
    </div>
  );
}
