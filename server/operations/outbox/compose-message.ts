// Writes a message when it is about to be sent, from the ledger as it stands then.
import { outageStatesOf } from '../../alerts/outage-state.js';
import { composeLetter } from '../../notify/compose/compose.js';
import { composeDigest } from '../../notify/compose/digest.js';
import type { Facts } from '../../notify/compose/facts.js';
import type { Alert } from '../../model/notify/alert.js';
import type { Period } from '../../model/api/period.js';
import type { Letter } from '../../model/notify/letter.js';
import { loadAlertState } from '../../store/outbox/alert-states.js';
import { listFrozenPeriods } from '../../store/ledger/frozen-periods.js';
import { type ClaimedMessage, loadAlerts } from '../../store/outbox/delivery.js';
import { loadDigest } from '../../store/outbox/digests.js';
import { findDependents } from '../../store/outbox/gateways.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadLedger, type ServiceLedger } from '../ledger/load-ledgers.js';
import { readContractFacts } from './contract-facts.js';
import { openSealedMail, type SealedMail } from './queue-mail.js';

export interface ComposedMessage {
  letter: Letter;
  events: string[];
  headers?: Record<string, string>;
  statement?: SealedMail['statement'];
  /** Left out of a digest and a sealed mail. */
  about?: { alerts: Alert[]; facts: Facts };
}

async function closedPeriods(context: Context, ledger: ServiceLedger, alerts: Alert[]): Promise<Period[]> {
  const starts = new Set(alerts.flatMap((alert) => ('period' in alert ? alert.period.start : [])));
  const periods: Period[] = [];
  for (const start of [...starts].filter((one) => one < ledger.open.frame.start).sort((a, b) => a - b)) {
    const unfrozen = ledger.ended.find(({ frame }) => frame.start === start)?.period;
    periods.push(
      ...(unfrozen ? [unfrozen] : await listFrozenPeriods(context.db, ledger.service.id, start + 1, 1)),
    );
  }
  return periods;
}

async function readFacts(context: Context, serviceId: number, alerts: Alert[]): Promise<Facts> {
  const [service] = await listServices(context.db, { ids: [serviceId] });
  const since = alerts.reduce(
    (earliest, { outageStart = earliest }) => Math.min(earliest, outageStart),
    context.now(),
  );
  const ledger = await loadLedger(context, service!, { since });
  // Read after the ledger, so that an outage which ends between the two reads is told as ended.
  const { memory } = await loadAlertState(context.db, serviceId);
  const closed = await closedPeriods(context, ledger, alerts);
  return {
    now: ledger.history.now,
    key: service!.key,
    name: service!.name,
    publicUrl: context.publicUrl,
    status: ledger.history.status,
    period: ledger.period,
    closed,
    contracts: await readContractFacts(context, service!, alerts, closed),
    outages: outageStatesOf(alerts, ledger.history, memory?.outage.open?.start),
    dependents: await findDependents(context.db, service!.key),
  };
}

export async function composeMessage(
  context: Context,
  { id, serviceId, sealed, isDigest }: ClaimedMessage,
): Promise<ComposedMessage> {
  if (isDigest) {
    const facts = await loadDigest(context.db, id);
    const events = new Set(facts.groups.flatMap((group) => group.events));
    return { letter: composeDigest(facts, context.publicUrl), events: ['digest', ...events] };
  }
  if (serviceId === null) {
    const opened = openSealedMail(context, sealed!);
    if (!opened) throw new Error('It was encrypted under another NINES_SECRET_KEY.');
    return {
      letter: opened.letter,
      events: [opened.event],
      headers: opened.headers,
      statement: opened.statement,
    };
  }
  const alerts = await loadAlerts(context.db, id);
  const facts = await readFacts(context, serviceId, alerts);
  const events = [...new Set(alerts.map(({ event }) => event))];
  return { letter: composeLetter(alerts, facts), events, about: { alerts, facts } };
}
