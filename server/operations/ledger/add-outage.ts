import { inForce } from '../../ledger/sources.js';
import type { Actor } from '../../model/base/actor.js';
import type { OutageDetail, OutageInput } from '../../model/api/outage.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { formatTime } from '../../model/wording/format.js';
import { parseTime } from '../../model/base/zone.js';
import type { Context } from '../context.js';
import { adjust, editLedger } from './edit.js';
import { loadHistory } from './load-histories.js';
import { readOutage } from './read-outage.js';

/** Records an outage that the monitors missed. It merges with any that it touches. */
export async function addOutage(
  context: Context,
  actor: Actor,
  key: string,
  input: OutageInput,
): Promise<OutageDetail> {
  const added = await editLedger(context, actor, key, input.reason, async (edit) => {
    const { timezone } = edit.service.settings.sla;
    const [start, end] = [parseTime(input.start, timezone)!, parseTime(input.end, timezone)!];
    if (end <= start) throw InputError.at(['end'], 'Give a time after the start.');
    if (end > edit.by.at)
      throw InputError.at(['end'], `Give a time that has passed. Times are in ${timezone}.`);

    const { history } = await loadHistory(edit.tx, edit.service, { now: edit.by.at, since: start });
    if (start < history.since) {
      const first = formatTime(history.since, timezone, { seconds: true });
      throw InputError.at(
        ['start'],
        `The record begins on ${first} (${timezone}). Import history to add earlier outages.`,
      );
    }
    if (inForce(history.adjustments, 'added').some((other) => other.start === start && other.end === end)) {
      throw new ConflictError('That outage has been added already.');
    }
    return adjust(edit, 'outage.add', 'added', { start, end });
  });
  return readOutage(context, key, Date.parse(added.start));
}
