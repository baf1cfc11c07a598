import type { Outage } from '../../server/model/api/outage.js';
import { REASON_LABELS } from '../../server/model/reason-labels.js';

export function causeOf({ reason, source }: Outage): string {
  if (reason) return REASON_LABELS[reason];
  return { imported: 'Imported outage', added: 'Added by hand', observed: 'Failed checks' }[source];
}

/** "products (xml)" */
export function nameMonitor({ monitor, variant }: Pick<Outage, 'monitor' | 'variant'>): string | null {
  return monitor && variant ? `${monitor} (${variant})` : monitor;
}
