import { z } from 'zod';
import { field } from '../base/marks.js';
import { KIND_BY_SCHEME, kindOfUrl, KINDS } from './kinds/kinds.js';

const MAX_URL_CHARACTERS = 4000;

function urlHint(text: string): string | null {
  const kind = kindOfUrl(text);
  const rules = kind && KINDS[kind].url;
  if (!rules || !(rules.hostIsOptional || /^[^:]+:\/\//.test(text))) {
    const starts = [...KIND_BY_SCHEME.keys()].map((scheme) => `${scheme}://`);
    return `Start it with ${starts.slice(0, -1).join(', ')} or ${starts.at(-1)}.`;
  }
  if (/[\p{Cc}\p{Cs}]/u.test(text)) return 'Remove the line break or control character from it.';
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !(url.hostname || rules.hostIsOptional) || url.port === '0') {
    return 'Check its host and port. In a password, write / as %2F, ? as %3F and # as %23.';
  }
  return rules.hintFor?.(url) ?? null;
}

export const monitorUrlSchema = field(z.string(), { secret: 'url' })
  .max(MAX_URL_CHARACTERS)
  .superRefine((text, context) => {
    const message = urlHint(text);
    // The monitor's own rules parse the URL, so they must not run after this failed.
    if (message) context.addIssue({ code: 'custom', message, continue: false });
  });
