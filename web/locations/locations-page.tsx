import { KeyRound, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LocationList, LocationView } from '../../server/model/api/locations.js';
import { HOME } from '../../server/model/location/placement.js';
import { LastTime } from '../accounts/last-time.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { Button, Card, type Column, IconButton, Loaded, Table } from '../ui/index.js';
import { AddDialog, RemoveDialog, ReplaceTokenDialog } from './location-dialogs.js';
import { LocationStatus } from './location-status.js';

function originOf({ key, editable }: LocationView): string {
  if (key === HOME) return ', this server';
  return editable ? '' : ', from the config file';
}

const COLUMNS: Column<LocationView>[] = [
  {
    header: 'Location',
    cell: (location) => (
      <>
        <strong className="account-text">{location.name}</strong>
        <p className="muted small">
          <span className="mono">{location.key}</span>
          {originOf(location)}
        </p>
      </>
    ),
  },
  { header: 'Status', cell: ({ status }) => <LocationStatus status={status} /> },
  {
    header: 'Last heard from',
    hideOnPhone: true,
    cell: ({ key, lastSeenAt }) => key !== HOME && <LastTime at={lastSeenAt} />,
  },
];

export default function LocationsPage(): ReactNode {
  const query = useApi<LocationList>('/locations', { refreshMs: LIVE_MS });
  const [dialog, setDialog] = useState<ReactNode>(null);
  const onClose = (): void => setDialog(null);
  const taken = query.data?.locations.map(({ key }) => key) ?? [];
  const actions = (location: LocationView): ReactNode =>
    location.editable && (
      <span className="nowrap">
        <IconButton
          icon={KeyRound}
          label={`Replace the token of ${location.name}`}
          onClick={() => setDialog(<ReplaceTokenDialog location={location} onClose={onClose} />)}
        />
        <IconButton
          icon={Trash2}
          label={`Remove ${location.name}`}
          onClick={() => setDialog(<RemoveDialog location={location} onClose={onClose} />)}
        />
      </span>
    );
  const columns: Column<LocationView>[] = [
    ...COLUMNS,
    { header: 'Actions', hideHeader: true, align: 'right', cell: actions },
  ];

  return (
    <Card
      title="Locations"
      subtitle="From where can monitors be checked?"
      actions={
        <Button
          variant="primary"
          icon={Plus}
          onClick={() => setDialog(<AddDialog taken={taken} onClose={onClose} />)}
        >
          Add location
        </Button>
      }
    >
      <Loaded query={query}>
        {({ locations }) => (
          <Table caption="Locations" columns={columns} rows={locations} rowKey={({ key }) => key} />
        )}
      </Loaded>
      {taken.length === 1 && (
        <p className="muted">
          With agents in two more places, a broken route costs no budget, and checks go on while this server
          restarts.
        </p>
      )}
      {dialog}
    </Card>
  );
}
