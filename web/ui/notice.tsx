import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { TONE_ICONS, type Tone } from './tone.js';

interface NoticeProps {
  tone?: Tone;
  icon?: LucideIcon;
  title?: ReactNode;
  action?: ReactNode;
  /** `alert` has a screen reader interrupt with it: for the answer to something that the user just did. */
  role?: 'alert' | 'status';
  children?: ReactNode;
}

export function Notice({ tone = 'info', icon, title, action, role, children }: NoticeProps): ReactNode {
  const Icon = icon ?? TONE_ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={role}>
      <div className="notice-message">
        <Icon />
        <div>
          {title && <p className="notice-title">{title}</p>}
          {children}
        </div>
      </div>
      {action && <div className="row">{action}</div>}
    </div>
  );
}

/** Why a form was not saved. Shows nothing without an error. */
export function FormError({ error }: { error: Error | null | undefined }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="bad" role="alert">
      <p className="pre-line">{error.message}</p>
    </Notice>
  );
}
