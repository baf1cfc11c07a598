import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import { LIVE_MS, usePagedApi } from '../api/index.js';
import { Loaded, Notice, useUrlState } from '../ui/index.js';
import { periodsPath } from './downloads.js';
import { PeriodsCard } from './periods-card.js';
import { StatementCard, type Whose } from './statement-card.js';
import './reports.css';

export function Statements({ service, contract }: Whose): ReactNode {
  const list = usePagedApi<Period>(`${periodsPath(service.key, contract?.key)}?limit=24`, 'periods', {
    refreshMs: LIVE_MS,
  });
  const [periodId, setPeriodId] = useUrlState('period');

  function select(id: string): void {
    setPeriodId(id);
    scrollTo({ top: 0, behavior: 'smooth' });
  }

  return (
    <Loaded query={list} lines={6}>
      {(periods) => {
        if (periods.length === 0) return <Notice>No period of the record lies within its dates yet.</Notice>;
        // What a customer asks for is the period that has just ended.
        const selectedId = periodId || (periods.find(({ closed }) => closed) ?? periods[0]!).id;
        return (
          <>
            <StatementCard service={service} contract={contract} periodId={selectedId} />
            <PeriodsCard
              service={service}
              contractKey={contract?.key}
              periods={periods}
              list={list}
              selectedId={selectedId}
              onSelect={select}
            />
          </>
        );
      }}
    </Loaded>
  );
}
