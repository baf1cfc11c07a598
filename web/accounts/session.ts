import type { Actor, Role } from '../../server/model/actor.js';

interface Session extends Actor {
  can: (needed: Role) => boolean;
  signOut: () => void;
}

export function useSession(): Session {
  return { name: 'Admin', role: 'admin', can: () => true, signOut: () => location.reload() };
}
