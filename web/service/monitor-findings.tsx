import type { ReactNode } from 'react';
import type { MonitorView } from '../../server/model/api/monitors.js';
import { Notice } from '../ui/index.js';

/** Faults that the checks noticed and that are no outage. */
export function MonitorFindings({ monitors }: { monitors: MonitorView[] }): ReactNode {
  const findings = monitors.flatMap(({ name, findings }) =>
    findings.map(({ message }) => ({ name, message })),
  );
  if (findings.length === 0) return null;
  return (
    <Notice title="Worth mending, though it costs no budget">
      <ul className="plain-list">
        {findings.map(({ name, message }, index) => (
          <li key={index}>
            {monitors.length > 1 && <strong>{name}: </strong>}
            {message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
