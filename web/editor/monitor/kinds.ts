import { authNameOf } from '../../../server/model/monitor/auth/auth.js';
import { kindOf, kindOfUrl, KINDS, type MonitorKind } from '../../../server/model/monitor/kinds/kinds.js';
import { belongsTo, type Monitor } from '../../../server/model/monitor/monitor.js';
import type { Binding } from '../form.js';
import { blankOf } from '../schema-fields.js';

/** For controls that serve both a monitor and a step. A step has what it `inherited` where it sets nothing. */
export interface MonitorPart {
  monitor: Binding<Monitor>;
  inherited?: Monitor;
}

export function blankMonitor(kind: MonitorKind, key: string = KINDS[kind].key): Monitor {
  const { url, schema, start } = KINDS[kind];
  const address = url && { url: `${url.schemes[0]}://` };
  return { key, interval: '1m', timeout: '10s', ...address, ...(blankOf(schema) as object), ...start };
}

/** The monitor at another address, less the fields that the form would no longer show. */
export function withUrl(monitor: Monitor, url: string): Monitor {
  const kind = kindOf({ url });
  const takesAuth = KINDS[kind].authSchemes?.includes(authNameOf(monitor.auth)!) ?? true;
  const kept = Object.entries(monitor).filter(
    ([name]) => belongsTo(kind, name) && (name !== 'auth' || takesAuth),
  );
  return { ...(Object.fromEntries(kept) as Monitor), url };
}

/** People leave out the scheme, as their browser lets them. */
export function completeUrl(typed: string): string {
  const text = typed.trim();
  const kind = kindOfUrl(text);
  if (text === '' || text.includes('://') || (kind && KINDS[kind].url?.hostIsOptional)) return text;
  return /^(localhost|\d+(\.\d+){3})(:(?!443\b)|\/|$)/i.test(text) ? `http://${text}` : `https://${text}`;
}
