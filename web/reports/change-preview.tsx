import { useQuery } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import type { Preview } from '../../server/model/api/change.js';
import { movesBetween } from '../../server/model/wording/changes.js';
import { formatCredit, owesCredit } from '../../server/model/wording/credit.js';
import { formatSums } from '../../server/model/wording/sums.js';
import { api, withQuery } from '../api/index.js';
import { countOf } from '../format/words.js';
import { useDebounced } from '../overview/use-debounced.js';
import './reports.css';
import { ActionDialog, type Column, Disclosure, LoadingState, Notice, Table } from '../ui/index.js';

const TYPING_MS = 300;

type Change = Preview['periods'][number];

export interface Previewing {
  preview: Preview | undefined;
  error: Error | null;
  /** The answer for what is in the form has not come yet, so the change must not be sent. */
  isWaiting: boolean;
}

/** Asks what posting `body` to `path` would change. With a null body, the form is not complete yet. */
export function usePreview(path: string, body: object | null = {}, from?: string): Previewing {
  const wanted = JSON.stringify(body);
  const asked = useDebounced(wanted, TYPING_MS);
  const { data, error } = useQuery({
    queryKey: ['preview', path, asked, from],
    queryFn: ({ signal }) =>
      api<Preview>(withQuery(`${path}/preview`, { from }), { body: JSON.parse(asked), signal }),
    enabled: asked !== 'null',
    gcTime: 0,
  });
  if (body === null) return { preview: undefined, error: null, isWaiting: false };
  if (asked !== wanted) return { preview: undefined, error: null, isWaiting: true };
  return { preview: data, error, isWaiting: !data && !error };
}

export function Moves({ before, after }: Change): ReactNode {
  if (!before) return after && owesCredit(after) ? `New, with a credit of ${formatCredit(after)}` : 'New';
  if (!after) return 'Leaves the record, with its statement';
  const moves = movesBetween(before, after);
  if (moves.length === 0) return 'The figures read the same';
  return moves.map((move) => (
    <div key={move.figure}>
      {move.figure}: <strong>{move.after}</strong>
      <span className="muted">
        , <span className="former-figure">was {move.before}</span>
      </span>
    </div>
  ));
}

const COLUMNS: Column<Change>[] = [
  {
    header: 'Period',
    cell: ({ before, after }) => (
      <>
        {(after ?? before)!.label}
        {before?.revision && after && <p className="muted small">Gets revision {before.revision + 1}</p>}
      </>
    ),
  },
  { header: 'After this change', cell: (change) => <Moves {...change} /> },
];

/** Beside contracts, a bare period could be taken for one of theirs. */
const OWN_COLUMNS = [{ ...COLUMNS[0]!, header: 'The service’s SLA' }, COLUMNS[1]!];

/** What a change would do to a service's contracts, if anything. */
export function ContractMoves({ contracts }: Pick<Preview, 'contracts'>): ReactNode {
  if (!contracts) return null;
  const { changed, moves, shown } = contracts;
  const more = formatSums(moves.filter(({ amount }) => amount > 0));
  const less = formatSums(moves.map((move) => ({ ...move, amount: Math.max(0, -move.amount) })));
  const money = [more && `${more} more`, less && `${less} less`].filter(Boolean).join(', and ');
  return (
    <Disclosure summary={`It reaches ${countOf(changed, 'contract')}${money && `: ${money} would be owed`}`}>
      {shown.map(({ key, name, periods }) => (
        <div key={key} className="stack tight">
          <strong>{name}</strong>
          <Table
            caption={`What changes for ${name}`}
            columns={COLUMNS}
            rows={periods.toReversed()}
            maxHeightPx={200}
          />
        </div>
      ))}
      {changed > shown.length && <p className="muted">These are the first {shown.length}.</p>}
    </Disclosure>
  );
}

/** Each period that a change would reach, newest first. */
export function ChangePreview({ preview, error, isWaiting }: Previewing): ReactNode {
  if (isWaiting) return <LoadingState label="Working out what changes" />;
  if (error) return <Notice tone="warn">{error.message}</Notice>;
  if (!preview) return null;
  const { periods, contracts } = preview;
  if (periods.length === 0 && !contracts) return <Notice role="status">No figure changes.</Notice>;
  return (
    <>
      {periods.length > 0 && (
        <Table
          caption="What changes"
          columns={contracts ? OWN_COLUMNS : COLUMNS}
          rows={periods.toReversed()}
          maxHeightPx={300}
        />
      )}
      <ContractMoves contracts={contracts} />
    </>
  );
}

type PreviewedDialogProps = ComponentProps<typeof ActionDialog> & { previewing: Previewing };

/** A form whose write changes figures. Its button waits until the preview is on screen. */
export function PreviewedDialog({
  previewing,
  action,
  children,
  ...dialog
}: PreviewedDialogProps): ReactNode {
  return (
    <ActionDialog {...dialog} action={{ ...action, isPending: action.isPending || previewing.isWaiting }}>
      {children}
      <ChangePreview {...previewing} error={action.errorBeyond() ? null : previewing.error} />
    </ActionDialog>
  );
}
