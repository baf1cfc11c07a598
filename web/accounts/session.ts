import type { UseQueryResult } from '@tanstack/react-query';
import { hasRole, type Role } from '../../server/model/base/actor.js';
import type { Session } from '../../server/model/api/account.js';
import { messageOf } from '../../server/model/base/errors.js';
import { api, queryClient, useApi } from '../api/index.js';
import { toast } from '../ui/index.js';

const SESSION_PATH = '/session';
const SESSION_KEY = ['api', SESSION_PATH];

export function useSessionQuery(): UseQueryResult<Session> {
  return useApi<Session>(SESSION_PATH);
}

export function recheckSession(): void {
  void queryClient.invalidateQueries({ queryKey: SESSION_KEY }, { cancelRefetch: false });
}

/** Calls a route that signs someone in, and forgets what was read for whoever was here before. */
export async function enterWith(path: string, body: unknown): Promise<void> {
  const session = await api<Session>(path, { body });
  queryClient.removeQueries({ type: 'inactive' });
  queryClient.setQueryData(SESSION_KEY, session);
}

function signOut(): void {
  api(SESSION_PATH, { method: 'DELETE' }).then(
    // A fresh page, so that nothing of this person's stays in memory.
    () => location.assign('/sign-in'),
    (error: unknown) => toast(messageOf(error), 'bad'),
  );
}

interface SignedIn extends NonNullable<Session['user']> {
  can: (needed: Role) => boolean;
  signOut: () => void;
}

/** For a moment after a session ends, pages are still on screen. They then see this. */
const NOBODY = { name: '', email: null, role: 'viewer' } as const;

/** Who is signed in, for anything inside `RequireSession`. */
export function useSession(): SignedIn {
  const user = useSessionQuery().data?.user ?? NOBODY;
  return { ...user, can: (needed) => hasRole(user, needed), signOut };
}
