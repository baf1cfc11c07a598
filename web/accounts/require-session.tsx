import { type ReactNode, useEffect } from 'react';
import { Navigate, useLocation } from 'react-router';
import { onUnauthorized, withQuery } from '../api/index.js';
import { ErrorState, StandalonePage } from '../ui/index.js';
import { recheckSession, useSessionQuery } from './session.js';

/** Shows its children to someone who is signed in, and sends anyone else to sign in and come back. */
export function RequireSession({ children }: { children: ReactNode }): ReactNode {
  const { data: session, error, refetch } = useSessionQuery();
  const { pathname, search, hash } = useLocation();
  useEffect(() => onUnauthorized(recheckSession), []);

  if (session?.user) return children;
  if (session) {
    const here = pathname + search + hash;
    return <Navigate to={withQuery('/sign-in', { next: here !== '/' && here })} replace />;
  }
  if (!error) return null;
  return (
    <StandalonePage title="Nines is not available">
      <ErrorState error={error} title="It could not tell who you are" onRetry={refetch} />
    </StandalonePage>
  );
}
