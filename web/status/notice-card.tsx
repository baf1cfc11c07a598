import type { ReactNode } from 'react';
import { NOTICE_LOOKS, type PublicNotice } from '../../server/model/api/notice.js';
import { BROWSER_ZONE, formatDate, formatDateTime } from '../format/time.js';
import { Badge, Card, Disclosure } from '../ui/index.js';
import './status.css';

export function NoticeBadge({ state }: Pick<PublicNotice, 'state'>): ReactNode {
  const { label, tone } = NOTICE_LOOKS[state];
  return <Badge tone={tone}>{label}</Badge>;
}

export const namesOf = ({ services }: PublicNotice): string => services.map(({ name }) => name).join(', ');

function Updates({ updates }: Pick<PublicNotice, 'updates'>): ReactNode {
  return (
    <ol className="notice-updates">
      {updates.map(({ id, state, text, at }) => (
        <li key={id} id={`update-${id}`}>
          <p className="small">
            <strong>{NOTICE_LOOKS[state].label}</strong>{' '}
            <time className="muted" dateTime={at}>
              {formatDateTime(at, BROWSER_ZONE)}, {BROWSER_ZONE}
            </time>
          </p>
          <p className="pre-line">{text}</p>
        </li>
      ))}
    </ol>
  );
}

export function NoticeCard({ notice }: { notice: PublicNotice }): ReactNode {
  return (
    <Card
      className="notice-card"
      title={notice.title}
      subtitle={namesOf(notice)}
      actions={<NoticeBadge state={notice.state} />}
    >
      <Updates updates={notice.updates} />
    </Card>
  );
}

export function OpenNotices({ notices }: { notices: PublicNotice[] }): ReactNode {
  return notices
    .filter(({ state }) => state !== 'resolved')
    .map((notice) => <NoticeCard key={notice.id} notice={notice} />);
}

export function ResolvedNotices({
  notices,
  actions,
}: {
  notices: PublicNotice[];
  actions?: ReactNode;
}): ReactNode {
  const resolved = notices.filter(({ state }) => state === 'resolved');
  if (resolved.length === 0) return null;
  return (
    <Card className="notice-card" title="Past notices" actions={actions}>
      {resolved.map((notice) => (
        <Disclosure
          key={notice.id}
          summary={`${formatDate(notice.updates.at(-1)!.at, BROWSER_ZONE)}: ${notice.title}`}
        >
          {notice.services.length > 0 && <p className="muted">{namesOf(notice)}</p>}
          <Updates updates={notice.updates} />
        </Disclosure>
      ))}
    </Card>
  );
}
