import type { MonitorList } from '../../server/model/api/monitors.js';
import type { Outage } from '../../server/model/api/outage.js';
import { readVariantText } from '../../server/model/monitor/failed-variants.js';
import { REASON_LABELS } from '../../server/model/wording/reason-labels.js';
import { useApi } from '../api/index.js';
import { mediaLabel } from '../format/media-labels.js';
import { servicePath } from '../service/paths.js';

export { detailOf } from '../../server/model/wording/reason-labels.js';

export function causeOf({ reason, source }: Outage): string {
  if (reason) return REASON_LABELS[reason];
  return { imported: 'Imported outage', added: 'Added by hand', observed: 'Failed checks' }[source];
}

type NameMonitor = (monitor: string, variant?: string | null) => string;

/** Gives "Home page (HTML, en)". A monitor that has since been removed goes by its key. */
export function useMonitorNames(serviceKey: string): NameMonitor {
  const monitors = useApi<MonitorList>(`${servicePath(serviceKey)}/monitors`).data?.monitors;
  return (monitor, variant) => {
    const name = monitors?.find(({ key }) => key === monitor)?.name ?? monitor;
    if (!variant) return name;
    const { types, language } = readVariantText(variant);
    return `${name} (${[...types.map(mediaLabel), language].filter(Boolean).join(', ')})`;
  };
}
