import { CircleCheck, Info, OctagonAlert, TriangleAlert, type LucideIcon } from 'lucide-react';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'neutral';

/** Each tone has a shape too, so that colour is never the only sign. */
export const TONE_ICONS: Record<Tone, LucideIcon> = {
  good: CircleCheck,
  warn: TriangleAlert,
  bad: OctagonAlert,
  info: Info,
  neutral: Info,
};
