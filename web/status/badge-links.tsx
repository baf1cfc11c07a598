import type { ReactNode } from 'react';
import { BADGE_KINDS } from '../../server/model/api/status.js';
import { CopyButton } from '../ui/index.js';

/** The Markdown for a public service's badges, to paste into a README or a wiki. */
export function BadgeLinks({ serviceKey }: { serviceKey: string }): ReactNode {
  const { origin } = window.location;
  return (
    <div className="row">
      {BADGE_KINDS.map((kind) => (
        <CopyButton
          key={kind}
          size="small"
          label={`Copy the ${kind} badge`}
          text={`[![${kind}](${origin}/badges/${serviceKey}/${kind}.svg)](${origin}/status)`}
        />
      ))}
    </div>
  );
}
