import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { BADGE_KINDS } from '../../server/model/api/status.js';
import { CopyButton, LinkButton } from '../ui/index.js';

/** A public service's badges, each with the Markdown to paste into a README or a wiki. */
export function BadgeLinks({ serviceKey }: { serviceKey: string }): ReactNode {
  const { origin } = window.location;
  return (
    <div className="stack">
      {BADGE_KINDS.map((kind) => {
        const address = `${origin}/badges/${serviceKey}/${kind}.svg`;
        return (
          <div key={kind} className="row spread">
            <img src={address} alt={`The ${kind} badge`} height={20} />
            <CopyButton
              size="small"
              label={`Copy the ${kind} badge`}
              text={`[![${kind}](${address})](${origin}/status)`}
            />
          </div>
        );
      })}
      <div className="row">
        <LinkButton to="/status" target="_blank" size="small" icon={ExternalLink}>
          Open the status page
        </LinkButton>
      </div>
    </div>
  );
}
