import type { ReactNode } from 'react';
import { type MoveInRemark, type MoveInResult, REMARK_LABELS } from '../../server/model/api/moving-in.js';
import { formatDate } from '../format/time.js';
import { countOf } from '../format/words.js';
import { Badge, Card, type Column, Table } from '../ui/index.js';

type Service = MoveInResult['services'][number];

function historyOf({ history }: Service): string {
  if (!history) return 'None';
  const [from, to] = [history.from, history.to].map((time) => formatDate(time, 'UTC'));
  return `${from} to ${to}, ${countOf(history.outages, 'outage')}`;
}

export function ServicesCard({
  preview: { services, sources, summary },
}: {
  preview: MoveInResult;
}): ReactNode {
  const columns: Column<Service>[] = [
    { header: 'Service', cell: ({ name }) => name },
    { header: 'Monitors', cell: ({ monitors }) => monitors.length, align: 'right' },
  ];
  if (services.some(({ history }) => history)) columns.push({ header: 'History', cell: historyOf });
  return (
    <Card title={`From ${sources.join(' and ')}`} subtitle={summary}>
      <Table
        caption="Services to add"
        columns={columns}
        rows={services}
        rowKey={({ key }) => key}
        maxHeightPx={360}
        empty={<p>There is nothing to add.</p>}
      />
    </Card>
  );
}

export function RemarksCard({ remarks }: { remarks: MoveInRemark[] }): ReactNode {
  if (remarks.length === 0) return null;
  return (
    <Card title="What will be different?">
      {[...remarks].reverse().map(({ kind, subjects, message }) => (
        <div key={kind + message} style={{ overflowWrap: 'anywhere' }}>
          <p>
            <Badge tone={kind === 'monitor' || kind === 'condition' ? 'warn' : 'neutral'}>
              {REMARK_LABELS[kind]}
            </Badge>{' '}
            <strong>{subjects.join(', ')}</strong>
          </p>
          <p className="muted">{message}</p>
        </div>
      ))}
    </Card>
  );
}
