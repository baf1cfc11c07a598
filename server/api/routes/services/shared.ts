import type { Versioned } from '../../../operations/services/read-settings.js';
import { type Reply, reply, type ReplyOptions } from '../../answer.js';
import { SERVICE_PATH } from '../../service-path.js';

export { monitorParams, serviceParams } from '../../service-path.js';
export const SERVICE = SERVICE_PATH;
export const MONITOR = `${SERVICE}/monitors/:monitor`;

export const MASKS =
  'Secrets are masked as `********`. Sent back, a mask keeps the stored value, unless the origin changes.';

export function versioned<Settings>(
  { settings, version }: Versioned<Settings>,
  options?: ReplyOptions,
): Reply<Settings> {
  return reply(settings, { ...options, version });
}
