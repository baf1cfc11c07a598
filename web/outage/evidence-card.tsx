import { Fragment, type ReactNode } from 'react';
import { REASON_HINTS } from '../../server/model/wording/reason-hints.js';
import type { OutageDetail } from '../../server/model/api/outage.js';
import { formatTime } from '../format/time.js';
import { Card, Disclosure, Notice, StatusBadge } from '../ui/index.js';
import { useMonitorNames } from './cause.js';
import { Exchange, nameVariant } from './exchange.js';

export function EvidenceCard({
  serviceKey,
  outage,
}: {
  serviceKey: string;
  outage: OutageDetail;
}): ReactNode {
  const nameMonitor = useMonitorNames(serviceKey);
  const checks = outage.evidence.filter(({ variants }) => variants.length > 0);
  if (checks.length === 0) return null;
  const firstFailure = checks.flatMap(({ variants }) => variants).find(({ status }) => status !== 'up');

  return (
    <Card title="Evidence" subtitle="What was asked, and what came back? Secrets are removed.">
      {firstFailure?.reason && <Notice title="What to try">{REASON_HINTS[firstFailure.reason]}</Notice>}
      {checks.map(({ monitor, at, variants }) => (
        <Fragment key={`${monitor} ${at}`}>
          <h3>
            {nameMonitor(monitor)}{' '}
            <span className="muted">at {formatTime(at, outage.timezone, { seconds: true })}</span>
          </h3>
          {variants.map((variant) => (
            <Disclosure
              key={nameVariant(variant)}
              open={variant === firstFailure}
              summary={
                <span className="row">
                  {nameVariant(variant)}
                  <StatusBadge status={variant.status} />
                </span>
              }
            >
              <Exchange variant={variant} />
            </Disclosure>
          ))}
        </Fragment>
      ))}
    </Card>
  );
}
