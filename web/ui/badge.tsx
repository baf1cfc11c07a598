import {
  Archive,
  CircleCheck,
  CircleDashed,
  CirclePause,
  CircleX,
  Wrench,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './tone.js';

interface BadgeProps {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Icon, children }: BadgeProps): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {Icon && <Icon />}
      <span className="truncate">{children}</span>
    </span>
  );
}

const STATUS_BADGES = {
  up: { tone: 'good', icon: CircleCheck, children: 'Up' },
  down: { tone: 'bad', icon: CircleX, children: 'Down' },
  unknown: { tone: 'neutral', icon: CircleDashed, children: 'Unknown' },
  paused: { tone: 'neutral', icon: CirclePause, children: 'Paused' },
  maintenance: { tone: 'info', icon: Wrench, children: 'Maintenance' },
  archived: { tone: 'neutral', icon: Archive, children: 'Archived' },
} satisfies Record<string, BadgeProps>;

type ShownStatus = keyof typeof STATUS_BADGES;

/** With a `subject`, such as "xml", the badge names that and leaves the status to its icon. */
export function StatusBadge({ status, subject }: { status: ShownStatus; subject?: string }): ReactNode {
  const { children: label, ...look } = STATUS_BADGES[status];
  return (
    <Badge {...look}>
      {subject ?? label}
      {subject && <span className="visually-hidden">: {label}</span>}
    </Badge>
  );
}

/** A status where there is no room for its word. */
export function StatusIcon({ status }: { status: ShownStatus }): ReactNode {
  const { tone, icon: Icon, children: label } = STATUS_BADGES[status];
  return <Icon className="toned" data-tone={tone} role="img" aria-label={label} />;
}
