import { KINDS, type MonitorKind } from '../../server/model/monitor/kinds/kinds.js';
import { Radar, ShieldAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MonitorView } from '../../server/model/api/monitors.js';
import { REASON_LABELS } from '../../server/model/wording/reason-labels.js';
import { DAY_MS } from '../../server/model/base/time.js';
import { mediaLabel } from '../format/media-labels.js';
import { formatRelative } from '../format/time.js';
import { countOf, formatMilliseconds } from '../format/words.js';
import { nameVariant } from '../outage/exchange.js';
import { Badge, Button, EmptyState, StatusBadge, StatusIcon, Table, type Column } from '../ui/index.js';

const CERTIFICATE_WARNING_DAYS = 14;
const SHOWN_AT_FIRST = 20;

const daysUntil = (instant: string): number => Math.floor((Date.parse(instant) - Date.now()) / DAY_MS);

export function MonitorStatus({ monitor }: { monitor: MonitorView }): ReactNode {
  return <StatusBadge status={monitor.paused ? 'paused' : monitor.status} />;
}

function Name({ monitor, onOpen }: { monitor: MonitorView; onOpen: (key: string) => void }): ReactNode {
  const {
    key,
    name,
    kind,
    url,
    status,
    reason,
    message,
    variants,
    certificateExpiresAt: expiresAt,
  } = monitor;
  const typed = variants.filter(({ type, language }) => type ?? language);
  return (
    <div className="service-monitor">
      <button
        type="button"
        className="quiet-link truncate"
        aria-haspopup="dialog"
        onClick={() => onOpen(key)}
      >
        {name}
      </button>
      <p className="muted small truncate">{url ?? KINDS[kind as MonitorKind].label}</p>
      {status !== 'up' && reason && (
        <p className="small toned" data-tone={status === 'down' ? 'bad' : 'neutral'}>
          {REASON_LABELS[reason]}. {message}
        </p>
      )}
      {typed.length > 0 && (
        <div className="row service-phone-only">
          {typed.map((variant) => (
            <StatusBadge key={nameVariant(variant)} status={variant.status} subject={nameVariant(variant)} />
          ))}
        </div>
      )}
      {expiresAt && daysUntil(expiresAt) < CERTIFICATE_WARNING_DAYS && (
        <div className="row small service-phone-only">
          Certificate: <Certificate expiresAt={expiresAt} />
        </div>
      )}
    </div>
  );
}

/** One mark for each language that the type is asked in. */
function TypeCell({ monitor, type }: { monitor: MonitorView; type: string }): ReactNode {
  const variants = monitor.variants.filter((variant) => variant.type === type);
  if (variants.length === 0)
    return (
      <span className="muted" role="img" aria-label="Not asked for">
        –
      </span>
    );
  return (
    <div className="service-variants">
      {variants.map(({ language, status }) => (
        <span key={language} className="muted small">
          <StatusIcon status={status} />
          {language}
        </span>
      ))}
    </div>
  );
}

function Certificate({ expiresAt }: { expiresAt: string | null }): ReactNode {
  if (!expiresAt) return <span className="muted">None</span>;
  const days = daysUntil(expiresAt);
  if (days < 0)
    return (
      <Badge tone="bad" icon={ShieldAlert}>
        Expired
      </Badge>
    );
  const left = days === 0 ? 'Under a day left' : `${countOf(days, 'day')} left`;
  return days < CERTIFICATE_WARNING_DAYS ? (
    <Badge tone="warn" icon={ShieldAlert}>
      {left}
    </Badge>
  ) : (
    left
  );
}

function LastCheck({ check }: { check: MonitorView['lastCheck'] }): ReactNode {
  if (!check) return <span className="muted">None yet</span>;
  return (
    <>
      <p>{formatMilliseconds(check.durationMs)}</p>
      <p className="muted small">{formatRelative(check.startedAt)}</p>
    </>
  );
}

export function MonitorGrid({
  monitors,
  onOpen,
}: {
  monitors: MonitorView[];
  onOpen: (key: string) => void;
}): ReactNode {
  const [showAll, setShowAll] = useState(false);
  const downFirst = monitors.toSorted((a, b) => Number(b.status === 'down') - Number(a.status === 'down'));
  const shown = showAll ? downFirst : downFirst.slice(0, SHOWN_AT_FIRST);
  const types = [...new Set(shown.flatMap(({ variants }) => variants.flatMap(({ type }) => type ?? [])))];
  const certificate: Column<MonitorView> = {
    header: 'Certificate',
    cell: (monitor) => <Certificate expiresAt={monitor.certificateExpiresAt} />,
    align: 'right',
    hideOnPhone: true,
  };
  const columns: Column<MonitorView>[] = [
    { header: 'Monitor', cell: (monitor) => <Name monitor={monitor} onOpen={onOpen} /> },
    ...types.map((type): Column<MonitorView> => ({
      header: mediaLabel(type),
      cell: (monitor) => <TypeCell monitor={monitor} type={type} />,
      align: 'center',
      hideOnPhone: true,
    })),
    ...(monitors.some(({ certificateExpiresAt }) => certificateExpiresAt) ? [certificate] : []),
    {
      header: 'Last check',
      cell: ({ lastCheck }) => <LastCheck check={lastCheck} />,
      align: 'right',
      hideOnPhone: true,
    },
    { header: 'Status', cell: (monitor) => <MonitorStatus monitor={monitor} />, align: 'right' },
  ];
  return (
    <>
      <Table
        caption="Monitors by media type"
        columns={columns}
        rows={shown}
        rowKey={({ key }) => key}
        empty={<EmptyState icon={Radar} title="Nothing is being checked" />}
      />
      {shown.length < monitors.length && (
        <Button size="small" onClick={() => setShowAll(true)}>
          Show all {monitors.length} monitors
        </Button>
      )}
    </>
  );
}
