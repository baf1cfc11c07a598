import type { ReactNode } from 'react';
import type { SafePromise } from '../../server/model/api/promise.js';
import { formatMinutes } from '../../server/model/wording/format.js';
import {
  formatExpectedCredit,
  formatTargetChance,
  promiseDetail,
  promiseSentence,
  promiseWarnings,
} from '../../server/model/wording/promise.js';
import { useApi } from '../api/index.js';
import { Badge, Card, type Column, Headline, Loaded, Notice, Table } from '../ui/index.js';
import { servicePath } from './paths.js';

const REFRESH_MS = 60_000;

type Outcome = SafePromise['targets'][number];

export function PromiseWarnings({ promise }: { promise: SafePromise }): ReactNode {
  return promiseWarnings(promise).map((warning) => (
    <Notice key={warning} tone="warn">
      {warning}
    </Notice>
  ));
}

function Targets({ promise }: { promise: SafePromise }): ReactNode {
  const { targets, currency, period } = promise;
  const hasCredits = targets.some((outcome) => formatExpectedCredit(outcome, currency) !== null);
  const credits: Column<Outcome> = {
    header: 'Expected credits',
    align: 'right',
    cell: (outcome) => formatExpectedCredit(outcome, currency),
  };
  const columns: Column<Outcome>[] = [
    {
      header: 'Target',
      cell: ({ target }) => (
        <>
          {target}% {target === promise.target && <Badge>Yours</Badge>}
        </>
      ),
    },
    {
      header: 'Budget',
      align: 'right',
      hideOnPhone: hasCredits,
      cell: ({ budgetMinutes }) => formatMinutes(budgetMinutes * 60),
    },
    { header: 'Chance', align: 'right', cell: ({ chance }) => formatTargetChance(chance) },
    ...(hasCredits ? [credits] : []),
  ];
  return (
    <div className="stack tight">
      <Table caption="The chance of meeting each usual target" rows={targets} columns={columns} />
      <p className="muted small">
        For an average {period}.{hasCredits && ' The tiers of credit are taken to move with the target.'}
      </p>
    </div>
  );
}

function Answer({ promise }: { promise: SafePromise }): ReactNode {
  if (promise.observedMinutes === 0) {
    return (
      <p className="muted">There is no history yet. Wait for the first checks, or import past outages.</p>
    );
  }
  const isTrusted = promiseWarnings(promise).length === 0;
  const isSupported = promise.safeAvailability >= (promise.target ?? 0);
  return (
    <div className="columns">
      <div>
        <div className="stack">
          <Headline tone={isTrusted && isSupported ? 'good' : 'warn'} sentence={promiseSentence(promise)}>
            {promiseDetail(promise)}
          </Headline>
          <PromiseWarnings promise={promise} />
        </div>
      </div>
      <Targets promise={promise} />
    </div>
  );
}

export function PromiseCard({ serviceKey }: { serviceKey: string }): ReactNode {
  const query = useApi<SafePromise>(`${servicePath(serviceKey)}/promise`, { refreshMs: REFRESH_MS });
  return (
    <Card title="What can we promise?" subtitle="Which target does this service’s own history support?">
      <Loaded query={query} lines={4}>
        {(promise) => <Answer promise={promise} />}
      </Loaded>
    </Card>
  );
}
