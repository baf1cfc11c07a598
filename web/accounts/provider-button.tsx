import { LogIn } from 'lucide-react';
import type { ReactNode } from 'react';
import { withQuery } from '../api/index.js';
import { LinkButton } from '../ui/index.js';

interface ProviderButtonProps {
  provider: string;
  /** The page to come back to. */
  next?: string | null;
  /** A form for a password follows. */
  orPassword: boolean;
}

export function ProviderButton({ provider, next, orPassword }: ProviderButtonProps): ReactNode {
  return (
    <div className="stack">
      <LinkButton
        to={withQuery('/auth/oidc/start', { next })}
        reloadDocument
        icon={LogIn}
        variant={orPassword ? undefined : 'primary'}
      >
        Sign in with {provider}
      </LinkButton>
      {orPassword && <p className="muted small account-or">or with a password</p>}
    </div>
  );
}
