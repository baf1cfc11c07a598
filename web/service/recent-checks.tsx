import { useState, type ReactNode, type SyntheticEvent } from 'react';
import type { CheckView } from '../../server/model/api/monitors.js';
import { REASON_LABELS } from '../../server/model/wording/reason-labels.js';
import { LIVE_MS, usePagedApi, withQuery } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { formatMilliseconds } from '../format/words.js';
import { Exchange, nameVariant } from '../outage/exchange.js';
import { Disclosure, EmptyState, Loaded, LoadMore, Segmented, StatusBadge, StatusIcon } from '../ui/index.js';

const PAGE_SIZE = 10;
const FILTERS = [
  { value: 'all', label: 'All' },
  { value: 'failed', label: 'Failed' },
];

function Check({ check, zone }: { check: CheckView; zone: string }): ReactNode {
  const { status, reason, message, variants, startedAt, durationMs } = check;
  const failed = variants.filter((variant) => variant.status !== 'up');
  const line = (
    <span className="service-check">
      <StatusIcon status={status} />
      <span>{reason ? REASON_LABELS[reason] : `Passed in ${formatMilliseconds(durationMs)}`}</span>
      <span className="muted small numeric">{formatDateTime(startedAt, zone, { seconds: true })}</span>
    </span>
  );
  if (!reason) return line;
  return (
    <Disclosure summary={line}>
      {failed.length === 0 && <p className="pre-line">{message}</p>}
      {failed.map((variant) => (
        <div key={nameVariant(variant)} className="stack tight">
          <StatusBadge status={variant.status} subject={nameVariant(variant)} />
          <Exchange variant={variant} />
        </div>
      ))}
    </Disclosure>
  );
}

interface RecentChecksProps {
  /** Of a monitor's checks. */
  path: string;
  location: string | undefined;
  zone: string;
}

export function RecentChecks({ path, location, zone }: RecentChecksProps): ReactNode {
  const [show, setShow] = useState('all');
  const failed = show === 'failed';
  // A check that is being read must not be pushed off the list by newer ones.
  const [isReading, setIsReading] = useState(false);
  const noteReading = ({ currentTarget }: SyntheticEvent): void =>
    setIsReading(Boolean(currentTarget.parentElement?.querySelector('[open]')));
  const list = usePagedApi<CheckView>(withQuery(path, { failed, location, limit: PAGE_SIZE }), 'checks', {
    refreshMs: isReading ? undefined : LIVE_MS,
    keepPrevious: true,
  });

  return (
    <div className="stack tight">
      <div className="row spread">
        <h3>Recent checks</h3>
        <Segmented
          label="Checks to show"
          hideLabel
          size="small"
          value={show}
          onChange={setShow}
          options={FILTERS}
        />
      </div>
      <Loaded query={list}>
        {(checks) =>
          checks.length === 0 ? (
            <EmptyState title={failed ? 'No recent check has failed' : 'No checks yet'} />
          ) : (
            <ol className="service-checks plain-list">
              {checks.map((check) => (
                <li key={check.startedAt} onToggle={noteReading}>
                  <Check check={check} zone={zone} />
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
      <LoadMore list={list} label="Show earlier checks" />
    </div>
  );
}
