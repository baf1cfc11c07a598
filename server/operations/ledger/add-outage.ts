import { inForce } from '../../ledger/sources.js';
import { overlapping } from '../../ledger/spans.js';
import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import type { OutageDetail, OutageInput } from '../../model/api/outage.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { formatTime } from '../../model/wording/format.js';
import { parseTime } from '../../model/base/zone.js';
import type { Context } from '../context.js';
import { adjust, type Edit, editLedger, previewAdjustment, type Proposal, rehearseEdit } from './edit.js';
import { loadHistory } from './load-histories.js';
import { readOutage } from './read-outage.js';

async function propose({ tx, service, by }: Edit, input: Omit<OutageInput, 'reason'>): Promise<Proposal> {
  const { timezone } = service.settings.sla;
  const [start, end] = [parseTime(input.start, timezone)!, parseTime(input.end, timezone)!];
  if (end <= start) throw InputError.at(['end'], 'Give a time after the start.');
  if (end > by.at) throw InputError.at(['end'], `Give a time that has passed. Times are in ${timezone}.`);

  const { history } = await loadHistory(tx, service, { now: by.at, since: start });
  const [gap] = overlapping(history.unrecorded, { start, end });
  if (gap) {
    const first = formatTime(gap.end, timezone, { seconds: true });
    throw InputError.at(
      ['start'],
      `The record ${gap.end > history.since ? 'resumes' : 'begins'} on ${first} (${timezone}). Import history to add earlier outages.`,
    );
  }
  if (inForce(history.adjustments, 'added').some((other) => other.start === start && other.end === end)) {
    throw new ConflictError('That outage has been added already.');
  }
  return { kind: 'added', start, end };
}

export async function previewOutage(
  context: Context,
  key: string,
  input: Omit<OutageInput, 'reason'>,
): Promise<Preview> {
  const edit = await rehearseEdit(context, key);
  return previewAdjustment(edit, await propose(edit, input));
}

/** Records an outage that the monitors missed. It merges with any that it touches. */
export async function addOutage(
  context: Context,
  actor: Actor,
  key: string,
  input: OutageInput,
): Promise<OutageDetail> {
  const added = await editLedger(context, actor, key, input.reason, async (edit) =>
    adjust(edit, 'outage.add', await propose(edit, input)),
  );
  return readOutage(context, key, Date.parse(added.start));
}
