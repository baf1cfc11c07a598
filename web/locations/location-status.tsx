import { CircleCheck, CircleDashed, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LocationView } from '../../server/model/api/locations.js';
import { Badge } from '../ui/index.js';

const LOOKS = {
  new: { tone: 'neutral', icon: CircleDashed, children: 'Waiting' },
  connected: { tone: 'good', icon: CircleCheck, children: 'Connected' },
  silent: { tone: 'warn', icon: Unplug, children: 'Silent' },
} as const;

export function LocationStatus({ status }: Pick<LocationView, 'status'>): ReactNode {
  return <Badge {...LOOKS[status]} />;
}
