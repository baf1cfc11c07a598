import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { OutageDetail } from '../../server/model/api/outage.js';
import { seenFrom } from '../../server/model/wording/locations.js';
import { REASON_LABELS } from '../../server/model/wording/reason-labels.js';
import { formatDate, formatTime } from '../format/time.js';
import { Button, Card, EmptyState } from '../ui/index.js';
import { detailOf, useMonitorNames } from './cause.js';

const SHOWN_AT_FIRST = 12;

const CHANGES = {
  down: { tone: 'bad', icon: CircleX, verb: 'went down' },
  up: { tone: 'good', icon: CircleCheck, verb: 'came up' },
  unknown: { tone: 'neutral', icon: CircleDashed, verb: 'became unknown' },
};

function Change({
  name,
  change,
  outage,
}: {
  name: string;
  change: OutageDetail['timeline'][number];
  outage: OutageDetail;
}): ReactNode {
  const { tone, icon: Icon, verb } = CHANGES[change.status];
  const date = formatDate(change.at, outage.timezone);
  return (
    <li>
      <time className="muted small numeric" dateTime={change.at}>
        {formatTime(change.at, outage.timezone, { seconds: true })}
        {date !== formatDate(outage.start, outage.timezone) && <span>{date}</span>}
      </time>
      <span className="outage-change-icon toned" data-tone={tone}>
        <Icon />
      </span>
      <div>
        <p>
          <strong>{name}</strong> {verb}
        </p>
        {change.reason && (
          <p className="muted small">
            {REASON_LABELS[change.reason]}. {detailOf(change)}
          </p>
        )}
        {change.locations && <p className="muted small">{seenFrom(change.locations)}</p>}
      </div>
    </li>
  );
}

export function TimelineCard({
  serviceKey,
  outage,
}: {
  serviceKey: string;
  outage: OutageDetail;
}): ReactNode {
  const nameMonitor = useMonitorNames(serviceKey);
  const [showAll, setShowAll] = useState(false);
  const { timeline, source } = outage;
  const shown = showAll ? timeline : timeline.slice(0, SHOWN_AT_FIRST);
  return (
    <Card title="Timeline" subtitle="What did each monitor see, and when?">
      {timeline.length === 0 ? (
        <EmptyState icon={CircleDashed} title="No check saw this outage">
          {source === 'imported' ? 'It comes from imported history.' : 'It was added by hand.'}
        </EmptyState>
      ) : (
        <ol className="outage-timeline plain-list">
          {shown.map((change, index) => (
            <Change
              key={index}
              name={nameMonitor(change.monitor, change.variant)}
              change={change}
              outage={outage}
            />
          ))}
        </ol>
      )}
      {shown.length < timeline.length && (
        <Button size="small" onClick={() => setShowAll(true)}>
          Show all {timeline.length} changes
        </Button>
      )}
    </Card>
  );
}
