import { unescape } from 'node:querystring';
import type { Monitor } from '../model/monitor/monitor.js';

interface Login {
  username: string;
  password: string;
}

/** The username and password from `auth.basic`, or else from the URL. */
export function loginOf({ auth }: Pick<Monitor, 'auth'>, url: URL): Login | undefined {
  if (auth?.basic || (!url.username && !url.password)) return auth?.basic;
  // Unlike decodeURIComponent, this leaves a lone percent sign as it is.
  return { username: unescape(url.username), password: unescape(url.password) };
}

export function basicToken({ username, password }: Login): string {
  return Buffer.from(`${username}:${password}`).toString('base64');
}
