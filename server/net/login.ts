import { unescape } from 'node:querystring';

export interface Login {
  username: string;
  password: string;
}

export function loginIn(url: URL): Login | undefined {
  if (!url.username && !url.password) return undefined;
  // Unlike decodeURIComponent, this leaves a lone percent sign as it is.
  return { username: unescape(url.username), password: unescape(url.password) };
}

export function basicToken({ username, password }: Login): string {
  return Buffer.from(`${username}:${password}`).toString('base64');
}
