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

export function StatusBadge({ status }: { status: keyof typeof STATUS_BADGES }): ReactNode {
  return <Badge {...STATUS_BADGES[status]} />;
}
