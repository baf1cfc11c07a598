import { useState, type ReactNode } from 'react';
import type { CheckView, MonitorView } from '../../server/model/api/monitors.js';
import { toMs } from '../../server/model/duration.js';
import { formatDuration } from '../../server/model/format.js';
import { LIVE_MS, usePagedApi, withQuery } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { formatMilliseconds } from '../format/words.js';
import { REASON_LABELS } from '../outage/cause.js';
import { Exchange, nameVariant } from '../outage/exchange.js';
import {
  Dialog,
  Disclosure,
  EmptyState,
  Facts,
  Loaded,
  LoadMore,
  Segmented,
  StatusBadge,
  Table,
  type Column,
} from '../ui/index.js';
import { MonitorFindings } from './monitor-findings.js';
import { MonitorStatus } from './monitor-grid.js';

const PAGE_SIZE = 10;

function Result({ check: { status, reason, message, variants } }: { check: CheckView }): ReactNode {
  const failed = variants.filter((variant) => variant.status !== 'up');
  if (!reason) return <StatusBadge status={status} />;
  return (
    <Disclosure summary={REASON_LABELS[reason]}>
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

function RecentChecks({ path, zone }: { path: string; zone: string }): ReactNode {
  const [show, setShow] = useState<'all' | 'failed'>('all');
  const list = usePagedApi<CheckView>(
    withQuery(path, { failed: show === 'failed', limit: PAGE_SIZE }),
    'checks',
    { refreshMs: LIVE_MS, keepPrevious: true },
  );
  const columns: Column<CheckView>[] = [
    { header: 'Began', cell: ({ startedAt }) => formatDateTime(startedAt, zone, { seconds: true }) },
    { header: 'Result', cell: (check) => <Result check={check} /> },
    {
      header: 'Took',
      cell: ({ durationMs }) => formatMilliseconds(durationMs),
      align: 'right',
      hideOnPhone: true,
    },
  ];
  const empty = <EmptyState title={show === 'failed' ? 'No recent check has failed' : 'No checks yet'} />;

  return (
    <div className="stack tight service-checks">
      <div className="row spread">
        <h3>Recent checks</h3>
        <Segmented
          label="Checks to show"
          hideLabel
          size="small"
          value={show}
          onChange={setShow}
          options={[
            { value: 'all', label: 'All' },
            { value: 'failed', label: 'Failed' },
          ]}
        />
      </div>
      <Loaded query={list}>
        {(checks) => (
          <Table
            caption="Recent checks"
            columns={columns}
            rows={checks}
            rowKey={({ startedAt }) => startedAt}
            empty={empty}
          />
        )}
      </Loaded>
      <LoadMore list={list} label="Show earlier checks" />
    </div>
  );
}

interface MonitorDialogProps {
  /** Of the service. */
  path: string;
  zone: string;
  monitor: MonitorView;
  onClose: () => void;
}

export function MonitorDialog({ path, zone, monitor, onClose }: MonitorDialogProps): ReactNode {
  const { key, name, url, interval, since, certificateExpiresAt } = monitor;
  const status = (
    <div className="row">
      <MonitorStatus monitor={monitor} />
      {since && `since ${formatDateTime(since, zone)}`}
    </div>
  );
  return (
    <Dialog title={name} description={`Times are in ${zone}.`} onClose={onClose} wide>
      <Facts
        facts={[
          ['Status', status],
          ['Address', url],
          ['Checked', `every ${formatDuration(toMs(interval) / 1000)}`],
          ['Certificate', certificateExpiresAt && `expires on ${formatDateTime(certificateExpiresAt, zone)}`],
        ]}
      />
      <MonitorFindings monitors={[monitor]} />
      <hr />
      <RecentChecks path={`${path}/monitors/${encodeURIComponent(key)}/checks`} zone={zone} />
    </Dialog>
  );
}
