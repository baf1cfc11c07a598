import { amendEras, periodAt, type Terms } from '../../ledger/terms.js';
import type { Backdating, Preview, TermsProposal } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import { isSameJson } from '../../model/base/differences.js';
import { InputError } from '../../model/base/errors.js';
import { HOUR_MS, type Instant } from '../../model/base/time.js';
import { parseTime } from '../../model/base/zone.js';
import { describeNewTerms } from '../../model/wording/changes.js';
import { listContractedServiceIds } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { replacePastTerms } from '../../store/ledger/ledger-heads.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { assess, type Assessment, previewOf } from './assess.js';
import { auditEdit, editLedger } from './edit.js';
import { enact } from './enact.js';
import { lockLedger } from './freeze.js';
import { loadEras, loadHistories, loadHistory } from './load-histories.js';

export interface NewTerms {
  before: StoredService;
  after: Terms;
}

/** Who changes terms, and why. Without `from` they hold from the start of the open period. */
export interface TermsEdit extends Partial<Backdating> {
  author: string;
}

function differs({ before: { settings }, after }: NewTerms): boolean {
  return settings.downWhen !== after.downWhen || !isSameJson(settings.sla, after.sla);
}

/** Whether what its contracts take from a service changes. Its zone and period say when its windows are, and hold. */
function sharedTermsDiffer({ before: { settings }, after }: NewTerms): boolean {
  const shared = ({ downWhen, sla }: Terms): unknown[] => [
    downWhen,
    sla.maintenance,
    sla.timezone,
    sla.period,
  ];
  return !isSameJson(shared(settings), shared(after));
}

/** Noon stays within the day's period, even if that closed in another zone. */
export function instantOn(
  day: string,
  { settings: { sla } }: { settings: Pick<Terms, 'sla'> },
  now: Instant,
): Instant {
  const midnight = parseTime(day, sla.timezone)!;
  if (midnight > now)
    throw InputError.at(['from'], 'Give today or an earlier day. Terms cannot wait for a date.');
  return Math.min(midnight + 12 * HOUR_MS, now);
}

/** Those that change nothing are left out. */
export async function assessTerms(
  db: Db,
  changes: NewTerms[],
  now: Instant,
  day?: string,
): Promise<Assessment[]> {
  const real = changes.filter((change) => day !== undefined || differs(change));
  let since = now;
  for (const { before } of day === undefined ? [] : real) {
    const eras = await loadEras(db, before, now);
    since = Math.min(since, periodAt(eras, instantOn(day!, before, now)).start);
  }
  const services = real.map(({ before }) => before);
  const ids = services.map(({ id }) => id);
  const contracted = ids.length > 0 ? await listContractedServiceIds(db, ids) : [];
  const assessments = [];
  for (const [index, recent] of (
    await loadHistories(db, services, { now, since, forAnyTerms: true })
  ).entries()) {
    const reachesContracts =
      contracted.includes(recent.service.id) && (day !== undefined || sharedTermsDiffer(real[index]!));
    const known = reachesContracts
      ? await loadHistory(db, recent.service, { now, since: 0, forAnyTerms: true })
      : recent;
    const { service, history } = known;
    const from = day === undefined ? undefined : instantOn(day, service, now);
    const eras = amendEras(history.eras, { terms: real[index]!.after, now, since: history.since, from });
    const assessment = await assess(db, known, { eras }, { start: eras.at(-1)!.start, end: Infinity });
    assessments.push(reachesContracts ? assessment : { ...assessment, contracts: undefined });
  }
  return assessments;
}

/** Call it in the transaction that gives services new terms, before their settings are written. */
export async function changeTerms(
  context: Context,
  tx: Db,
  changes: NewTerms[],
  { author, reason, from }: TermsEdit,
): Promise<void> {
  if (from === undefined && !changes.some(differs)) return;
  if (from !== undefined && !reason)
    throw InputError.at(['reason'], 'Say why, for whoever reads the statement.');
  await lockLedger(tx);
  const by = { at: context.now(), author, reason: reason ?? '' };
  const assessments = await assessTerms(tx, changes, by.at, from);
  await replacePastTerms(
    tx,
    assessments.map(({ loaded }) => ({ ledgerId: loaded.service.id, eras: loaded.history.eras })),
  );
  await enact(tx, assessments, {
    by,
    describe: ({ formerFrame, frame }, { contract }) =>
      contract
        ? 'Changed the service’s maintenance windows, or how its monitors are combined'
        : describeNewTerms(formerFrame, frame),
  });
}

export async function previewTerms(
  { db, now }: Context,
  key: string,
  proposal: TermsProposal,
): Promise<Preview> {
  const before = await requireService(db, key);
  const { sla = before.settings.sla, downWhen = before.settings.downWhen, from } = proposal;
  const [assessment] = await assessTerms(db, [{ before, after: { sla, downWhen } }], now(), from);
  return assessment ? previewOf(assessment) : { periods: [] };
}

/** Applies a service's present terms to closed periods. It changes no setting, so it serves the config file's too. */
export function backdateTerms(context: Context, actor: Actor, key: string, input: Backdating): Promise<void> {
  return editLedger(context, actor, key, input.reason, async (edit) => {
    const { tx, service } = edit;
    await changeTerms(context, tx, [{ before: service, after: service.settings }], {
      author: actor.name,
      ...input,
    });
    await auditEdit(edit, 'service.change', describeBackdating(input));
  });
}

/** For the audit trail. */
export function describeBackdating({ from, reason }: Partial<Backdating>): string {
  return from === undefined ? '' : `Applied its terms from ${from}: ${reason}`;
}
