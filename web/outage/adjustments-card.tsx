import { Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AdjustmentView, OutageDetail } from '../../server/model/api/outage.js';
import { nameAdjustment } from '../../server/model/wording/verdict.js';
import { useSession } from '../accounts/session.js';
import { formatDate, formatDateTime, formatTime } from '../format/time.js';
import { Badge, Button, Card } from '../ui/index.js';
import { WithdrawDialog } from './withdraw-dialog.js';

function describeSpan({ start, end }: AdjustmentView, zone: string): string {
  const formatEnd = formatDate(start, zone) === formatDate(end, zone) ? formatTime : formatDateTime;
  return `${formatDateTime(start, zone, { seconds: true })} to ${formatEnd(end, zone, { seconds: true })}`;
}

interface EntryProps {
  adjustment: AdjustmentView;
  zone: string;
  onWithdraw: () => void;
}

function Entry({ adjustment, zone, onWithdraw }: EntryProps): ReactNode {
  const mayEdit = useSession().can('editor');
  const { reason, author, createdAt, withdrawn } = adjustment;
  return (
    <li>
      <div className="row spread">
        <strong>{nameAdjustment(adjustment)}</strong>
        {withdrawn && <Badge>Withdrawn</Badge>}
        {!withdrawn && mayEdit && (
          <Button variant="ghost" size="small" icon={Undo2} onClick={onWithdraw}>
            Withdraw
          </Button>
        )}
      </div>
      <p className="muted small">{describeSpan(adjustment, zone)}</p>
      <p className="pre-line">{reason}</p>
      <p className="muted small">
        {author} · {formatDateTime(createdAt, zone)}
      </p>
      {withdrawn && (
        <p className="muted small">
          Withdrawn by {withdrawn.author} on {formatDateTime(withdrawn.at, zone)}: {withdrawn.reason}
        </p>
      )}
    </li>
  );
}

export function AdjustmentsCard({
  serviceKey,
  outage,
}: {
  serviceKey: string;
  outage: OutageDetail;
}): ReactNode {
  const [withdrawing, setWithdrawing] = useState<AdjustmentView | null>(null);
  if (outage.adjustments.length === 0) return null;
  return (
    <Card title="Changes to the record" subtitle="Who changed how this time counts, and why?">
      <ol className="outage-entries plain-list">
        {outage.adjustments.map((adjustment) => (
          <Entry
            key={adjustment.id}
            adjustment={adjustment}
            zone={outage.timezone}
            onWithdraw={() => setWithdrawing(adjustment)}
          />
        ))}
      </ol>
      {withdrawing && (
        <WithdrawDialog
          serviceKey={serviceKey}
          adjustment={withdrawing}
          onClose={() => setWithdrawing(null)}
        />
      )}
    </Card>
  );
}
