import { z } from 'zod';
import { keySchema } from '../../../model/base/fields.js';
import type { Versioned } from '../../../operations/services/read-settings.js';
import { type Reply, reply, type ReplyOptions } from '../../answer.js';

export const SERVICE = '/api/v1/services/:key';
export const MONITOR = `${SERVICE}/monitors/:monitor`;
export const serviceParams = z.object({ key: keySchema });
export const monitorParams = serviceParams.extend({ monitor: keySchema });

export const MASKS =
  'Secrets are masked as `********`. Sent back, a mask keeps the stored value, unless the origin changes.';

export function versioned<Settings>(
  { settings, version }: Versioned<Settings>,
  options?: ReplyOptions,
): Reply<Settings> {
  return reply(settings, { ...options, version });
}
