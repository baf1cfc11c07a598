import { differingFields } from '../../model/base/differences.js';
import type { WholeService } from '../../store/services/service-writes.js';
import { type ServiceDraft, liveMonitors } from './service-draft.js';
import { isSameSealed } from './save.js';

function describeMonitors(draft: ServiceDraft, before: WholeService): string[] {
  const earlier = new Map(liveMonitors(before).map((monitor) => [monitor.settings.key, monitor]));
  const changes = draft.monitors.flatMap((monitor) => {
    const { key } = monitor.settings;
    const old = earlier.get(key);
    earlier.delete(key);
    if (!old) return `Added the monitor ${key}.`;
    return isSameSealed(monitor, old) ? [] : `Changed the monitor ${key}.`;
  });
  return [...changes, ...[...earlier.keys()].map((key) => `Archived the monitor ${key}.`)];
}

/** For the audit trail. It names fields, and of values only the target, which is what a dispute asks about. */
export function describeChange(draft: ServiceDraft, before: WholeService): string {
  const [now, then] = [draft.settings, before.settings];
  const fields = new Set([
    ...differingFields(now, then).filter((field) => field !== 'sla'),
    ...(draft.secrets === before.secrets ? [] : ['webhooks']),
    ...differingFields(now.sla, then.sla).map((field) =>
      field === 'target' ? `the target from ${then.sla.target}% to ${now.sla.target}%` : `sla.${field}`,
    ),
  ]);
  const settings = fields.size > 0 ? [`Changed ${[...fields].join(', ')}.`] : [];
  return [...settings, ...describeMonitors(draft, before)].join(' ');
}
