import { useInfiniteQuery, keepPreviousData } from '@tanstack/react-query';
import { Coins, Download, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CreditList } from '../../server/model/api/credits.js';
import { calendarDateSchema } from '../../server/model/importing/outage-file.js';
import { api, apiUrl, withQuery } from '../api/index.js';
import { CONTRACTS_REFRESH_MS } from '../contracts/contracts-table.js';
import { useDebounced } from '../overview/use-debounced.js';
import '../reports/reports.css';
import {
  Button,
  Card,
  Checkbox,
  EmptyState,
  LinkButton,
  Loaded,
  Page,
  TextField,
  useUrlState,
} from '../ui/index.js';
import { CreditsCard, describeAge } from './credits-card.js';
import './credits.css';

/** Its middle lies in the same month in every zone. */
function dayOfLastMonth(): string {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth() - 1, 15)).toISOString().slice(0, 10);
}

/** Each page has the totals, and a part of both lists. */
function joinPages(pages: CreditList[]): CreditList {
  const first = pages[0]!;
  const claims = { ...first.claims, credits: pages.flatMap((page) => page.claims.credits) };
  return { ...first, claims, credits: pages.flatMap((page) => page.credits) };
}

function Lists({ path }: { path: string }): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ['api', path, 'pages'],
    queryFn: ({ pageParam, signal }) => api<CreditList>(pageParam, { signal }),
    initialPageParam: path,
    getNextPageParam: (page) => page.next,
    select: ({ pages }) => joinPages(pages),
    placeholderData: keepPreviousData,
    refetchInterval: CONTRACTS_REFRESH_MS,
  });
  return (
    <Loaded query={query} lines={6}>
      {(list) => (
        <>
          {list.counts.listed + list.claims.counts.listed === 0 && (
            <Card>
              <EmptyState icon={Coins} title="Nothing to list">
                An SLA or a contract is listed here if it has credit tiers, and a record for the chosen day.
              </EmptyState>
            </Card>
          )}
          {list.asOf && (
            <p className="muted small">{describeAge(list.asOf)} The downloads are worked out afresh.</p>
          )}
          <CreditsCard side={list} />
          <CreditsCard side={list.claims} isClaim />
          {query.hasNextPage && (
            <Button busy={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
              Show more
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}

export default function CreditsPage(): ReactNode {
  const [day, setDay] = useUrlState('on');
  const [typed, setTyped] = useUrlState('search');
  const [owed, setOwed] = useUrlState('owed');
  // A year is typed digit by digit.
  const filter = { on: calendarDateSchema.safeParse(day).data, search: useDebounced(typed, 250), owed };
  const actions = (
    <>
      <LinkButton reloadDocument to={apiUrl(withQuery('/credits.csv', filter))} icon={Download}>
        CSV for finance
      </LinkButton>
      <LinkButton reloadDocument to={apiUrl(withQuery('/credits/statements.zip', filter))} icon={Download}>
        All statements
      </LinkButton>
    </>
  );
  return (
    <Page title="Credits" description="What do we owe, and to whom?" actions={actions}>
      <div className="credits-filters">
        <TextField
          label={day ? 'Periods of this day' : 'Choose another day'}
          type="date"
          value={day}
          onChange={setDay}
        />
        <Button onClick={() => setDay(day ? '' : dayOfLastMonth())}>{day ? 'Today' : 'Last month'}</Button>
        <TextField label="Search" type="search" icon={Search} value={typed} onChange={setTyped} />
        <Checkbox
          label="Only with a credit"
          checked={owed !== ''}
          onChange={(isOn) => setOwed(isOn ? 'true' : '')}
        />
      </div>
      <Lists path={withQuery('/credits', filter)} />
    </Page>
  );
}
