import type { Monitor } from '../model/monitor/monitor.js';
import { type Login, loginIn } from '../net/login.js';

/** The username and password from `auth.basic`, or else from the URL. */
export function loginOf({ auth }: Pick<Monitor, 'auth'>, url: URL): Login | undefined {
  return auth?.basic ?? loginIn(url);
}
