// How the command and the dashboard say what was read from an outage file.
import type { Meaning, OutageFile, Reading } from './outage-file.js';

export const MEANING_LABELS: Record<Meaning, string> = {
  outage: 'Outage',
  up: 'Up',
  maintenance: 'Maintenance',
  unknown: 'Unknown time',
  ignored: 'Ignored',
};

type Read = Pick<OutageFile, 'format' | 'columns' | 'reading'>;

const listOf = (items: (string | false)[]): string =>
  new Intl.ListFormat('en-GB').format(items.filter((item) => item !== false));

export const countRows = (rows: number): string => `${rows.toLocaleString('en')} row${rows === 1 ? '' : 's'}`;

export function describeColumns({ format, columns, reading: { layout, assumedZone } }: Read): string[] {
  const isLog = layout === 'events';
  const labels: Record<string, string> = {
    kind: 'status',
    affected: 'affected share',
    start: isLog ? 'time' : 'start',
  };
  const used = Object.entries(columns).map(
    ([role, names]) =>
      names.length > 0 && `the ${labels[role] ?? role} from ${names.map((name) => `"${name}"`).join(' + ')}`,
  );
  return [
    `Read as ${format}, with ${listOf(used)}.`,
    isLog && 'It is a log of events: each status lasts until the next.',
    assumedZone && `Times with no zone were read in ${assumedZone}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

export function describeRows({ layout, rows: { counted, up, ignored, filtered } }: Reading): string {
  const parts = listOf([
    `${counted} counted`,
    up > 0 && `${up} ${layout === 'events' ? 'taken for' : 'skipped as'} up`,
    ignored > 0 && `${ignored} ignored`,
    filtered > 0 && `${filtered} left out by the filter`,
  ]);
  return `${countRows(counted + up + ignored + filtered)}: ${parts}.`;
}
