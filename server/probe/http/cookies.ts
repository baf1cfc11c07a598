import type { CookieJar } from 'tough-cookie';
import type { Answer } from '../../net/http/answer.js';
import { type Header, headerOf, mergeHeaders, type Request } from '../../net/http/request.js';
import { importLate } from '../../runtime/import-late.js';
import { trueNow } from '../../runtime/true-time.js';

const MAX_COOKIES_FROM_ONE_HOP = 100;

const loadCookies = importLate(() => import('tough-cookie'));

/** A monitor that sets `Host` means that site, and so its cookies are that site's. */
function cookieUrlOf(request: Request): string {
  const url = new URL(request.url);
  url.host = headerOf(request, 'host') ?? url.host;
  return url.href;
}

/** The cookies of one chain of redirects, or of one journey. */
export class Cookies {
  /** Every value that was ever set. */
  readonly values = new Set<string>();
  private jar?: CookieJar;

  async keep(response: Answer, request: Request): Promise<void> {
    for (const header of response.headers['set-cookie']?.slice(0, MAX_COOKIES_FROM_ONE_HOP) ?? []) {
      const { Cookie, CookieJar } = await loadCookies();
      const cookie = Cookie.parse(header, { loose: true });
      if (!cookie) continue;
      // The jar goes by the machine's clock, which may be known to be wrong.
      if (cookie.expires instanceof Date)
        cookie.expires = new Date(cookie.expires.getTime() + Date.now() - trueNow());
      this.values.add(cookie.value);
      this.jar ??= new CookieJar(undefined, { looseMode: true });
      this.jar.setCookieSync(cookie, cookieUrlOf(request), { ignoreError: true });
    }
  }

  addTo(request: Request): Request {
    const kept = this.jar?.getCookiesSync(cookieUrlOf(request)) ?? [];
    if (kept.length === 0) return request;
    const own = headerOf(request, 'cookie')?.split(/; */) ?? [];
    const unreplaced = own.filter((pair) => !kept.some(({ key }) => pair.startsWith(`${key}=`)));
    const cookie: Header = ['Cookie', [...unreplaced, ...kept.map((one) => one.cookieString())].join('; ')];
    return { ...request, headers: mergeHeaders(request.headers, [cookie]) };
  }
}
