import { Megaphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { PublicNotice } from '../../server/model/api/notice.js';
import { useApi, usePagedApi } from '../api/index.js';
import { Card, EmptyState, Loaded, LoadMore } from '../ui/index.js';
import { Frame, REFRESH_MS, usePublicPage } from './frame.js';
import { NoticeCard } from './notice-card.js';

function OneNotice({ id }: { id: string }): ReactNode {
  const query = useApi<PublicNotice>(`/status/notices/${encodeURIComponent(id)}`, { refreshMs: REFRESH_MS });
  return <Loaded query={query}>{(notice) => <NoticeCard notice={notice} />}</Loaded>;
}

function AllNotices(): ReactNode {
  const list = usePagedApi<PublicNotice>('/status/notices', 'notices');
  return (
    <>
      <Loaded query={list}>
        {(notices) => notices.map((notice) => <NoticeCard key={notice.id} notice={notice} />)}
      </Loaded>
      {list.data?.length === 0 && (
        <Card>
          <EmptyState icon={Megaphone} title="No notice has been posted" />
        </Card>
      )}
      <LoadMore list={list} />
    </>
  );
}

export default function PastNoticesPage(): ReactNode {
  const { id } = useParams();
  const page = usePublicPage();
  return (
    <Frame
      frame={page}
      title={id ? 'Notice' : 'All notices'}
      back={page && { to: '/status', label: page.name }}
    >
      {id ? <OneNotice id={id} /> : <AllNotices />}
    </Frame>
  );
}
