import { Search, SearchX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Concern, Overview, ServiceView } from '../../server/model/api/service.js';
import { LIVE_MS, usePagedApi, withQuery } from '../api/index.js';
import {
  Button,
  Card,
  DayStripLegend,
  EmptyState,
  LinkButton,
  Loaded,
  LoadMore,
  Notice,
  Segmented,
  Select,
  TextField,
  useUrlState,
} from '../ui/index.js';
import { ServiceRow } from './service-row.js';
import { useDebounced } from './use-debounced.js';

const PAGE_SIZE = 50;
const STRIP_DAYS = 30;
const TYPING_PAUSE_MS = 200;
const CONCERN_LABELS = new Map<string, string>(
  Object.entries({
    missed: 'Only missed',
    down: 'Only down',
    'at-risk': 'Only at risk',
    unknown: 'Only unknown',
  } satisfies Record<Concern, string>),
);

function Rows({ services, isFiltered }: { services: ServiceView[]; isFiltered: boolean }): ReactNode {
  if (services.length === 0) {
    return (
      <EmptyState
        icon={SearchX}
        title={isFiltered ? 'No service matches' : 'Every service is archived'}
        action={isFiltered && <LinkButton to="/">Show all services</LinkButton>}
      >
        {isFiltered && 'The search looks at names, keys and tags, within the filters that are set.'}
      </EmptyState>
    );
  }
  // A service whose rank changed between the reading of two pages is on both.
  const distinct = [...new Map(services.map((service) => [service.key, service])).values()];
  return (
    <div className="overview-list">
      <div className="overview-row overview-columns" aria-hidden>
        <span>Service</span>
        <span>Downtime budget</span>
        <span>Outlook</span>
        <span>Last {STRIP_DAYS} days</span>
      </div>
      <ul className="plain-list" aria-label="Services, worst first">
        {distinct.map((service) => (
          <ServiceRow key={service.key} service={service} />
        ))}
      </ul>
    </div>
  );
}

function OnlyItself(): ReactNode {
  return (
    <Notice title="So far, Nines watches only itself">
      It checks its own API, to show you real results. Adding a service of yours takes one URL.
    </Notice>
  );
}

function Footnote(): ReactNode {
  return (
    <div className="row spread">
      <p className="overview-footnote">Worst first. Periods and days are in each service’s own time zone.</p>
      <DayStripLegend />
    </div>
  );
}

function Filters({ overview }: { overview: Overview }): ReactNode {
  const [typed, setTyped] = useUrlState('search');
  const [tag, setTag] = useUrlState('tag');
  const [show, setShow] = useUrlState('show', 'active');
  const [concern, setConcern] = useUrlState('concern');
  const concernLabel = CONCERN_LABELS.get(concern);
  const archived = show === 'archived';
  const tags = [...new Set([...overview.tags, tag])].filter(Boolean);
  return (
    <div className="overview-filters" role="search">
      <TextField
        label="Search services"
        hideLabel
        type="search"
        icon={Search}
        placeholder="Search services"
        maxLength={200}
        value={typed}
        onChange={setTyped}
      />
      {tags.length > 0 && (
        <Select
          label="Tag"
          hideLabel
          value={tag}
          onChange={setTag}
          options={[{ value: '', label: 'All tags' }, ...tags.map((value) => ({ value, label: value }))]}
        />
      )}
      {concernLabel && (
        <Button icon={X} aria-label={`${concernLabel}. Show all`} onClick={() => setConcern('')}>
          {concernLabel}
        </Button>
      )}
      {(overview.archived > 0 || archived) && (
        <Segmented
          label="Show"
          hideLabel
          value={archived ? 'archived' : 'active'}
          onChange={setShow}
          options={[
            { value: 'active', label: 'Active' },
            { value: 'archived', label: `Archived (${overview.archived})` },
          ]}
        />
      )}
    </div>
  );
}

export function ServiceList({ overview }: { overview: Overview }): ReactNode {
  const [typed] = useUrlState('search');
  const [tag] = useUrlState('tag');
  const [show] = useUrlState('show', 'active');
  const [concern] = useUrlState('concern');
  const hasConcern = CONCERN_LABELS.has(concern);
  const search = useDebounced(typed.trim(), TYPING_PAUSE_MS);
  const archived = show === 'archived';
  const path = withQuery('/services', {
    order: 'worst',
    days: STRIP_DAYS,
    limit: PAGE_SIZE,
    search,
    tag,
    concern: hasConcern ? concern : '',
    archived,
  });
  const list = usePagedApi<ServiceView>(path, 'services', { refreshMs: LIVE_MS, keepPrevious: true });

  return (
    <Card>
      <Filters overview={overview} />
      <Loaded query={list} lines={5}>
        {(services) => (
          <Rows services={services} isFiltered={Boolean(search || tag || hasConcern || archived)} />
        )}
      </Loaded>
      {overview.services === 1 && list.data?.[0]?.source === 'builtin' && <OnlyItself />}
      <LoadMore list={list} label="Show more services" />
      {Boolean(list.data?.length) && <Footnote />}
    </Card>
  );
}
