import type { Actor } from '../model/base/actor.js';

/** Whoever sent a request with a valid session or token. */
export interface Caller extends Actor {
  /** Tells callers apart where names may repeat, such as `account:3` or `token:7`. */
  id: string;
  /** Null for a token. */
  account: { id: number; email: string } | null;
  /** Set for an agent, whose name is its location's key and whose role counts for nothing. */
  isAgent?: true;
}
