import { useQuery } from '@tanstack/react-query';
import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Health } from '../../server/model/api/health.js';
import { LIVE_MS, useRefreshFailure } from '../api/queries.js';
import { BROWSER_ZONE, formatTime } from '../format/time.js';
import { Notice } from '../ui/index.js';

const HEALTH_TIMEOUT_MS = 8000;

/** A failing Nines answers 503 with the same document, so the status code is not looked at. */
async function fetchHealth(): Promise<Health> {
  const response = await fetch('/health', {
    cache: 'no-store',
    signal: AbortSignal.timeout(HEALTH_TIMEOUT_MS),
  });
  const health = (await response.json()) as Health;
  if (!['pass', 'warn', 'fail'].includes(health.status))
    throw new Error('Something other than Nines answered.');
  return health;
}

function OutOfDate(): ReactNode {
  const failure = useRefreshFailure();
  return (
    failure && (
      <Notice tone="warn" title="Some of this page is out of date">
        {failure}
      </Notice>
    )
  );
}

function Trouble(): ReactNode {
  const { data, isError, dataUpdatedAt } = useQuery({
    queryKey: ['health'],
    queryFn: fetchHealth,
    refetchInterval: LIVE_MS,
  });
  if (isError) {
    return (
      <Notice tone="bad" icon={Unplug} title="Nines is not answering">
        {dataUpdatedAt > 0 &&
          `What you see is from ${formatTime(dataUpdatedAt, BROWSER_ZONE)} (${BROWSER_ZONE}). `}
        This page keeps trying, and catches up by itself.
      </Notice>
    );
  }
  if (!data || data.status === 'pass') return <OutOfDate />;

  const failing = data.status === 'fail';
  return (
    <Notice
      tone={failing ? 'bad' : 'warn'}
      title={failing ? 'Nines is not recording checks' : 'Nines needs attention'}
    >
      {data.troubles?.map(({ code, message }) => (
        <p key={code}>{message}</p>
      ))}
      {failing && <p>This time counts as unknown, not as an outage of your services.</p>}
    </Notice>
  );
}

/** Says when Nines itself is in trouble, so that old figures are not taken for good news. */
export function HealthBanner(): ReactNode {
  return (
    <div className="health-banner" role="status">
      <Trouble />
    </div>
  );
}
