import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { PublicNotice } from '../../server/model/api/notice.js';
import type { PublicService } from '../../server/model/api/status.js';
import { usePagedApi } from '../api/index.js';
import { countOf } from '../format/words.js';
import { Card, EmptyState, Headline, Loaded, LoadMore, type Tone } from '../ui/index.js';
import { FollowButtons } from './follow.js';
import { Frame, REFRESH_MS, StaleNotice, usePublicPage } from './frame.js';
import { OpenNotices, ResolvedNotices } from './notice-card.js';
import { PlannedMaintenance } from './planned-maintenance.js';
import { ServiceCards } from './service-cards.js';

/** The sentence speaks for every service, so all of them are asked for at once. */
const PATH = '/status?limit=1000';
const WORST_FIRST: [PublicService['status'], Tone, string][] = [
  ['down', 'bad', 'down'],
  ['maintenance', 'info', 'under maintenance'],
  ['unknown', 'neutral', 'not being checked right now'],
];

function summarize(services: PublicService[]): { tone: Tone; sentence: string } {
  for (const [status, tone, words] of WORST_FIRST) {
    const [first, ...others] = services.filter((service) => service.status === status);
    if (!first) continue;
    const subject = others.length === 0 ? `${first.name} is` : `${countOf(others.length + 1, 'service')} are`;
    return { tone, sentence: `${subject} ${words}.` };
  }
  return {
    tone: 'good',
    sentence: services.length === 1 ? `${services[0]!.name} is up.` : 'All services are up.',
  };
}

interface ServicesProps {
  services: PublicService[];
  notices: PublicNotice[];
  isStale: boolean;
}

function Services({ services, notices, isStale }: ServicesProps): ReactNode {
  if (services.length === 0) {
    return (
      <Card>
        <EmptyState icon={Globe} title="No service is public">
          A service shows here once its settings put it on the status page.
        </EmptyState>
      </Card>
    );
  }
  return (
    <>
      {isStale && <StaleNotice />}
      <Card>
        <Headline {...summarize(services)}>This page updates by itself.</Headline>
      </Card>
      <OpenNotices notices={notices} />
      <PlannedMaintenance services={services} />
      <ServiceCards services={services} />
    </>
  );
}

export default function StatusPage(): ReactNode {
  const list = usePagedApi<PublicService>(PATH, 'services', { refreshMs: REFRESH_MS });
  const page = usePublicPage();
  const notices = page?.notices ?? [];
  return (
    <Frame
      frame={page}
      description="What works right now, and how it has gone lately."
      actions={page && <FollowButtons takesSubscribers={page.takesSubscribers} />}
    >
      {!list.data?.length && <OpenNotices notices={notices} />}
      <Loaded query={list} lines={6}>
        {(services) => <Services services={services} notices={notices} isStale={list.error !== null} />}
      </Loaded>
      <LoadMore list={list} />
      <ResolvedNotices notices={notices} actions={<Link to="/status/notices">All notices</Link>} />
    </Frame>
  );
}
