import { InputError } from '../model/base/errors.js';

/** The URL parser has turned every other way to write these addresses into this one. */
export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127(\.\d+){3}$/.test(hostname);
}

/** Gives the address with no trailing slash. */
export function readServerAddress(text: string, { insecure }: { insecure?: boolean }): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw new InputError('--server takes the address of the dashboard, such as https://nines.example.com.');
  if (url.protocol === 'http:' && !isLoopback(url) && !insecure) {
    throw new InputError(
      `Over http://, the token and the monitors' secrets would travel to ${url.host} in the clear. Use https://, or add --insecure on a network that you trust.`,
    );
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}
