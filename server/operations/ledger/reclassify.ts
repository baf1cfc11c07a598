import { inForce, type ServiceHistory } from '../../ledger/sources.js';
import { overlaps } from '../../ledger/spans.js';
import { periodAt, periodsIn } from '../../ledger/terms.js';
import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import {
  type AdjustmentView,
  type ReclassificationInput,
  RECLASSIFICATIONS,
  type SpanReclassification,
} from '../../model/api/outage.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { formatTime } from '../../model/wording/format.js';
import { type Instant, SECOND_MS, type Span } from '../../model/base/time.js';
import { KIND_LABELS } from '../../model/wording/verdict.js';
import { parseTime } from '../../model/base/zone.js';
import { listContractedServiceIds } from '../../store/contracts/contracts.js';
import type { Context } from '../context.js';
import { adjust, type Edit, editLedger, previewAdjustment, type Proposal, rehearseEdit } from './edit.js';
import { requireOutage } from './find-outages.js';
import { loadHistory } from './load-histories.js';

type Reclassification = Omit<ReclassificationInput, 'reason'>;

function chosenPart(outage: Span, input: Reclassification, zone: string): Span {
  const show = (instant: Instant): string => formatTime(instant, zone, { seconds: true });
  const read = (border: 'start' | 'end'): Instant => {
    const given = input[border];
    const instant = given === undefined ? outage[border] : parseTime(given, zone)!;
    // People see an outage's borders to the second, and must be able to name them.
    if (Math.abs(instant - outage[border]) < SECOND_MS && instant % SECOND_MS === 0) return outage[border];
    if (instant >= outage.start && instant <= outage.end) return instant;
    throw InputError.at(
      [border],
      `Give a time within the outage: ${show(outage.start)} to ${show(outage.end)} (${zone}).`,
    );
  };
  const part = { start: read('start'), end: read('end') };
  if (part.end <= part.start)
    throw InputError.at(['end'], `Give a time after the start, ${show(part.start)}.`);
  return part;
}

function checkShare({ kind, affected }: Reclassification): void {
  if (kind === 'partial' && affected === undefined)
    throw InputError.at(
      ['affected'],
      'Give the percentage of users or requests that were affected, such as 25.',
    );
  if (kind !== 'partial' && affected !== undefined)
    throw InputError.at(['affected'], 'Only the kind "partial" has a share. Remove it, or use that kind.');
}

async function proposeFor(
  { tx, service }: Edit,
  history: ServiceHistory,
  part: Span,
  input: Reclassification,
): Promise<Proposal> {
  checkShare(input);
  if (
    input.kind === 'maintenance' &&
    periodsIn(history.eras, part).every(({ sla }) => sla.maintenanceCounts) &&
    // A contract has terms of its own, which may excuse it.
    (await listContractedServiceIds(tx, [service.id])).length === 0
  ) {
    throw InputError.at(
      ['kind'],
      'This SLA counts downtime during maintenance, so that would change nothing.',
    );
  }
  // A share says how bad it was and an excuse says why, so the same time can have both.
  const rivals = input.kind === 'partial' ? [input.kind] : RECLASSIFICATIONS;
  const earlier = inForce(history.adjustments, ...rivals).find((other) => overlaps(other, part));
  if (earlier) {
    throw new ConflictError(
      `${earlier.made.author} has already reclassified some of that time (${KIND_LABELS[earlier.kind]}). ` +
        'Withdraw that first, or choose another part.',
    );
  }
  return { kind: input.kind, affected: input.affected, ...part };
}

async function propose(edit: Edit, instant: Instant, input: Reclassification): Promise<Proposal> {
  const { history, outage } = await requireOutage(edit.tx, edit.service, instant, edit.by.at);
  return proposeFor(
    edit,
    history,
    chosenPart(outage, input, periodAt(history.eras, outage.start).sla.timezone),
    input,
  );
}

async function proposeForSpan(edit: Edit, input: Omit<SpanReclassification, 'reason'>): Promise<Proposal> {
  const { tx, service, by } = edit;
  const { timezone } = service.settings.sla;
  const span = { start: parseTime(input.start, timezone)!, end: parseTime(input.end, timezone)! };
  if (span.end <= span.start) throw InputError.at(['end'], 'Give a time after the start.');
  if (span.end > by.at)
    throw InputError.at(['end'], `Give a time that has passed. Times are in ${timezone}.`);
  const { history } = await loadHistory(tx, service, { now: by.at, since: span.start });
  const proposal = await proposeFor(edit, history, span, input);
  // One monitor's failure can be an outage for a contract that it measures, and none for the service.
  const failures = history.records.flatMap(({ intervals }) =>
    intervals.filter(({ status }) => status === 'down'),
  );
  if (![...history.errors, ...history.recorded, ...failures].some((one) => overlaps(one, span)))
    throw InputError.at(
      ['start'],
      `No errors and no outage are on record in that time. Times are in ${timezone}.`,
    );
  return proposal;
}

export async function previewReclassification(
  context: Context,
  key: string,
  instant: Instant,
  input: Reclassification,
): Promise<Preview> {
  const edit = await rehearseEdit(context, key);
  return previewAdjustment(edit, await propose(edit, instant, input));
}

/** Excuses part or all of the outage that contains an instant. */
export function reclassifyOutage(
  context: Context,
  actor: Actor,
  key: string,
  instant: Instant,
  input: ReclassificationInput,
): Promise<AdjustmentView> {
  return editLedger(context, actor, key, input.reason, async (edit) =>
    adjust(edit, 'outage.reclassify', await propose(edit, instant, input)),
  );
}

export async function previewSpanReclassification(
  context: Context,
  key: string,
  input: Omit<SpanReclassification, 'reason'>,
): Promise<Preview> {
  const edit = await rehearseEdit(context, key);
  return previewAdjustment(edit, await proposeForSpan(edit, input));
}

/** Excuses a span of time. Errors below the threshold are no outage, and so can be named only in this way. */
export function reclassifySpan(
  context: Context,
  actor: Actor,
  key: string,
  input: SpanReclassification,
): Promise<AdjustmentView> {
  return editLedger(context, actor, key, input.reason, async (edit) =>
    adjust(edit, 'outage.reclassify', await proposeForSpan(edit, input)),
  );
}
