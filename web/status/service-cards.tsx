import { Search, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { PublicService } from '../../server/model/api/status.js';
import { Button, Card, DayStripLegend, EmptyState, TextField, useUrlState } from '../ui/index.js';
import { PublicServiceCard } from './service-card.js';

/** A longer list is cut here, and gains a search field. */
const SHOWN_AT_FIRST = 12;
const RANKS: Record<PublicService['status'], number> = { down: 0, maintenance: 1, unknown: 2, up: 2 };

export function ServiceCards({ services }: { services: PublicService[] }): ReactNode {
  const [search, setSearch] = useUrlState('search');
  const [showAll, setShowAll] = useState(false);
  const found = services
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => RANKS[a.status] - RANKS[b.status]);
  const shown = showAll ? found : found.slice(0, SHOWN_AT_FIRST);
  return (
    <>
      <div className="row spread">
        {(services.length > SHOWN_AT_FIRST || search) && (
          <TextField
            label="Search services"
            hideLabel
            type="search"
            icon={Search}
            placeholder="Search services"
            value={search}
            onChange={setSearch}
          />
        )}
        <DayStripLegend />
      </div>
      {found.length === 0 && (
        <Card>
          <EmptyState icon={SearchX} title="No service matches" />
        </Card>
      )}
      {shown.map((service) => (
        <PublicServiceCard key={service.key} service={service} />
      ))}
      {shown.length < found.length && (
        <Button onClick={() => setShowAll(true)}>Show all {found.length} services</Button>
      )}
    </>
  );
}
