import type { ReactNode } from 'react';
import { BROWSER_ZONE, formatDateTime, formatRelative } from '../format/time.js';

/** How long ago something last happened. */
export function LastTime({ at }: { at: string | null }): ReactNode {
  if (at === null) return <span className="muted">Never</span>;
  return (
    <time className="nowrap" dateTime={at} title={`${formatDateTime(at, BROWSER_ZONE)} (${BROWSER_ZONE})`}>
      {formatRelative(at)}
    </time>
  );
}
