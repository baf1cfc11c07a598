// The architecture, drawn. Parts in series follow each other, and the copies of a part stand side by side.
import { Box, Database, type LucideIcon, Server, Users } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Contributor } from '../../../server/model/api/plan.js';
import type { FieldPath } from '../../../server/model/base/errors.js';
import type { Part, Plan } from '../../../server/model/plan/plan.js';
import { copyCountOf, hasSpare, sum } from '../../../server/planner/system.js';
import { formatMeanMinutes } from '../../../server/planner/wording.js';

import './diagram.css';

const MAX_DRAWN_REPLICAS = 6;
const MAX_DRAWN_GROUPS = 2;
const ICONS: Record<string, LucideIcon> = { web: Server, database: Database };

interface DiagramProps {
  plan: Plan;
  contributors?: Contributor[];
  /** Without it, the diagram is only a picture. */
  onEdit?: (path: FieldPath) => void;
}

type PartProps = Omit<DiagramProps, 'plan'> & { part: Part; path: FieldPath };

function dutyOf(part: Part, copy: number): 'Serving' | 'Spare' {
  return copy < (part.needed ?? 1) ? 'Serving' : 'Spare';
}

function More({ count }: { count: number }): ReactNode {
  return count > 0 && <span className="muted small">and {count} more</span>;
}

function Replicas({ part }: { part: Part }): ReactNode {
  const Icon = ICONS[part.role ?? ''] ?? Box;
  const count = copyCountOf(part);
  return (
    <div className="plan-copies">
      {Array.from({ length: Math.min(count, MAX_DRAWN_REPLICAS) }, (_, copy) => (
        <span key={copy} className="plan-node" data-duty={dutyOf(part, copy)} data-role={part.role}>
          <Icon />
          {(count > 1 || part.role) && dutyOf(part, copy)}
        </span>
      ))}
      <More count={count - MAX_DRAWN_REPLICAS} />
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
          {count > 1 && <span className="plan-duty">{dutyOf(part, copy)}</span>}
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
  const { part, path, contributors, onEdit } = props;
  const isGroup = Boolean(part.parts ?? part.anyOf);
  const minutes = sum(contributors ?? [], (one) => (one.part === part.name ? one.minutes : 0));
  return (
    <div className="plan-stage" data-group={isGroup || undefined}>
      {onEdit ? (
        <button
          type="button"
          className="plan-stage-name"
          title={`Edit ${part.name}`}
          onClick={() => onEdit(path)}
        >
          {part.name}
        </button>
      ) : (
        <span className="plan-stage-name">{part.name}</span>
      )}
      {isGroup ? <Groups {...props} /> : <Replicas part={part} />}
      <span className="plan-stage-note">
        {minutes > 0 && <span>{formatMeanMinutes(minutes)} down</span>}
        {part.role && contributors && !hasSpare(part) && <strong>No spare</strong>}
      </span>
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
      {parts.map((part, index) => (
        <Fragment key={index}>
          {(lead || index > 0) && <span className="plan-link" />}
          <Stage part={part} path={[...path, 'parts', index]} {...rest} />
        </Fragment>
      ))}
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
