import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PublicService } from '../../server/model/api/status.js';
import { usePagedApi } from '../api/index.js';
import { DemoLabel } from '../demo/demo-bar.js';
import { countOf } from '../format/words.js';
import { Card, EmptyState, Headline, Loaded, LoadMore, Notice, Page, type Tone } from '../ui/index.js';
import { ServiceCards } from './service-cards.js';
import './status.css';

const REFRESH_MS = 15_000;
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

function Services({ services, isStale }: { services: PublicService[]; isStale: boolean }): ReactNode {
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
      {isStale && (
        <Notice tone="warn">
          This page could not be brought up to date, so it shows what was last known.
        </Notice>
      )}
      <Card>
        <Headline {...summarize(services)}>This page updates by itself.</Headline>
      </Card>
      <ServiceCards services={services} />
    </>
  );
}

export default function StatusPage(): ReactNode {
  const list = usePagedApi<PublicService>(PATH, 'services', { refreshMs: REFRESH_MS });
  return (
    <main className="status-page">
      <DemoLabel />
      <Page title="Service status" description="What works right now, and how it has gone lately.">
        <Loaded query={list} lines={6}>
          {(services) => <Services services={services} isStale={list.error !== null} />}
        </Loaded>
        <LoadMore list={list} />
      </Page>
    </main>
  );
}
