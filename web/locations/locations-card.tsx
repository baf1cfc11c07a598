import type { ReactNode } from 'react';
import type { LocationCell, LocationGrid, LocationView } from '../../server/model/api/locations.js';
import { REASON_LABELS } from '../../server/model/wording/reason-labels.js';
import { formatMilliseconds } from '../format/words.js';
import { Card, type Column, Notice, StatusBadge, StatusIcon, Table } from '../ui/index.js';

type Row = LocationGrid['monitors'][number];

function describe({ status, reason, medianMs }: LocationCell, location: LocationView): string {
  if (status === 'up') return medianMs === null ? 'Up' : formatMilliseconds(medianMs);
  if (reason) return REASON_LABELS[reason];
  return location.status === 'connected' ? 'No result' : 'No contact';
}

function Cell({ row, location }: { row: Row; location: LocationView }): ReactNode {
  const cell = row.locations.find((one) => one.location === location.key);
  if (!cell) return <span className="muted small">Not checked</span>;
  return (
    <span className="service-location numeric" title={cell.message ?? undefined}>
      <StatusIcon status={cell.status} />
      {describe(cell, location)}
    </span>
  );
}

const MONITOR_COLUMN: Column<Row> = {
  header: 'Monitor',
  cell: ({ name, status, quorum, locations }) => (
    <>
      <StatusBadge status={status} subject={name} />
      {locations.length > 1 && (
        <p className="muted small">
          Down if {quorum} of {locations.length} fail
        </p>
      )}
    </>
  ),
};

/** A failure that the quorum outvotes is told nowhere else. */
function Dissent({ grid: { locations, monitors } }: { grid: LocationGrid }): ReactNode {
  const [first, ...rest] = monitors
    .filter(({ status }) => status === 'up')
    .flatMap((row) => row.locations.filter(({ status }) => status === 'down').map((cell) => ({ row, cell })));
  if (!first) return null;
  const from = locations.find(({ key }) => key === first.cell.location)?.name ?? first.cell.location;
  return (
    <Notice tone="warn">
      <p>
        {first.row.name} fails from {from}
        {rest.length > 0 && `, and ${rest.length} more fail elsewhere`}. Other locations see it up, so this
        costs no budget.{' '}
      </p>
      <p className="small">{first.cell.message}</p>
    </Notice>
  );
}

export function LocationsCard({ grid }: { grid: LocationGrid }): ReactNode {
  const columns = grid.locations.map((location): Column<Row> => ({
    header: location.name,
    cell: (row) => <Cell row={row} location={location} />,
  }));
  return (
    <Card title="Locations" subtitle="Does it work from everywhere, and how fast?">
      <Table
        caption="Monitors by location"
        columns={[MONITOR_COLUMN, ...columns]}
        rows={grid.monitors}
        rowKey={({ key }) => key}
      />
      <Dissent grid={grid} />
    </Card>
  );
}
