// Warnings about choices that were made for a whole table.
import { option, quote, type Warnings } from '../remarks.js';
import { cleanText, remembering, toWords } from '../sheet.js';
import { shapeOf } from './columns.js';
import type { Table } from './find-table.js';
import { type Header, LOOSE_RANK, STATED_RANK, TICKET_RANK } from './headers.js';
import type { JudgedRow } from './records.js';
import { senseOf } from './status/senses.js';

type Side = 'start' | 'end';

/** One that is named equally well, or one that may hold the outage's time where the ticket's was used. */
function rivalOf(table: Table, role: Side): Header | undefined {
  const [used, next] = table[`${role}s`].map(([header]) => header!);
  const rank = used?.ranks[role];
  if (rank === undefined || rank === STATED_RANK) return undefined;
  if (next?.ranks[role] === rank) return next;
  const taken = [...table.starts, ...table.ends].flat().map(({ index }) => index);
  const mayBeOwn = (header: Header): boolean =>
    !taken.includes(header.index) &&
    (header.ranks[role] === LOOSE_RANK || (role === 'start' && /^customfield/i.test(header.name))) &&
    shapeOf(header, role, table.rows) === 'moment';
  return rank >= (role === 'start' ? TICKET_RANK : 1) ? table.headers.find(mayBeOwn) : undefined;
}

export function warnOfColumns(table: Table, counted: JudgedRow[], warnings: Warnings): void {
  for (const role of ['start', 'end'] as const) {
    const [used, rival] = [table[`${role}s`][0]?.[0], rivalOf(table, role)];
    if (!used) continue;
    if (rival) {
      warnings.once(role, () => ({
        line: table.headerLine,
        message: `Both ${quote(used.name)} and ${quote(rival.name)} could be the ${role}. The first was used.`,
        settledBy: option(`${role}Column`, used.name, rival.name),
      }));
    }
    const names = table[`${role}s`][0]!.map(({ name }) => name);
    for (const { row, [role]: time } of counted) {
      if (!time || names.some((name) => time.column.startsWith(name))) continue;
      const message = `${used.name} is empty, so the ${role} was taken from ${time.column}.`;
      warnings.each(`have their ${role} from another column`, row.line, message);
    }
  }
}

/** Credits may hang on a row that says "maintenance" or "up" in a column that was not read as its status. */
export function warnOfLookalikes(table: Table, outages: JudgedRow[], warnings: Warnings): void {
  const senseIn = remembering(senseOf);
  const unread = table.headers.filter(
    (header) => !table.statuses.some((status) => status.header.index === header.index),
  );
  const isCategory = ({ name }: Header): boolean =>
    /\b(typ|type|tipo|art|category|class|classification|reason|cause)\b/.test(toWords(name));
  // Under any header, "up" in some rows and "down" in others is a status.
  const isStatus = ({ index, name }: Header): boolean => {
    const senses = outages.slice(0, 200).map(({ row }) => senseIn(row.cells[index]));
    return (
      !/prev|old|from/i.test(name) &&
      senses.includes('up') &&
      senses.some((sense) => sense === 'down' || sense === 'open')
    );
  };
  const suspects = [
    ...unread.filter(isCategory).map((header) => ({ header, sense: 'maintenance' })),
    ...(table.layout === 'events' ? [] : unread.filter(isStatus)).map((header) => ({ header, sense: 'up' })),
  ];
  for (const { header, sense } of suspects) {
    const row = outages.find(({ row }) => senseIn(row.cells[header.index]) === sense)?.row;
    if (!row) continue;
    warnings.once(`lookalike ${header.name}`, () => ({
      line: row.line,
      message: `${header.name} is ${quote(cleanText(row.cells[header.index]))}, but that column was not read as the status, and such rows were counted as outages.`,
      settledBy: option('statusColumn', header.name),
    }));
  }
}

/** Icinga marks in a column of its own the failures that it has yet to confirm. */
export function warnOfSoftStates({ headers }: Table, outages: JudgedRow[], warnings: Warnings): void {
  const header = headers.find(({ name }) => /^state ?type$/.test(toWords(name)));
  const soft = header && outages.find(({ row }) => toWords(row.cells[header.index]) === 'soft');
  if (!soft) return;
  warnings.once('soft', () => ({
    line: soft.row.line,
    message: `${header.name} says that this failure was soft, and so not confirmed. Such rows were counted as outages.`,
    settledBy: option('only', `${header.name}=HARD`),
  }));
}
