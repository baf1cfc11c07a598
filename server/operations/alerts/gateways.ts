// What reviews need of the services that others depend on.
import { gatewayOf } from '../../alerts/gateways.js';
import { LOOK_BACK_MS, observedIn } from '../../alerts/read-situation.js';
import type { Gateway } from '../../alerts/situation.js';
import { type Instant, MINUTE_MS } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { enqueueChecks } from '../../store/monitoring/queue.js';
import { findGateways, wakeDependents } from '../../store/outbox/gateways.js';
import { listServices, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { type LoadedHistory, loadHistories } from '../ledger/load-histories.js';

/** Dependents look for themselves this often, so an older recovery is no news to them. */
const RECOVERY_NEWS_MS = MINUTE_MS;

/** By key. */
export async function loadGateways(
  tx: Db,
  dependents: StoredService[],
  now: Instant,
): Promise<Map<string, Gateway>> {
  const keys = dependents.flatMap(({ settings }) => settings.dependsOn ?? []);
  if (keys.length === 0) return new Map();
  const checkable = new Map((await findGateways(tx, keys)).map((row) => [row.id, row.checkable]));
  const loaded = await loadHistories(tx, await listServices(tx, { ids: [...checkable.keys()] }), {
    now,
    since: now - LOOK_BACK_MS,
  });
  return new Map(
    loaded.map(({ service: { id, key }, history }) => [key, gatewayOf(id, history, checkable.get(id)!)]),
  );
}

/** When this process last asked for each gateway's check. Thousands of dependents share one. */
const hurriedAt = new WeakMap<Context, Map<number, Instant>>();

export async function hurryGateways(
  context: Context,
  tx: Db,
  gateways: Gateway[],
  since: Instant,
): Promise<void> {
  const asked = hurriedAt.get(context) ?? new Map<number, Instant>();
  hurriedAt.set(context, asked);
  for (const gateway of gateways) {
    const [now, last = -Infinity] = [context.now(), asked.get(gateway.id)];
    if (since <= last && last <= now) continue;
    await enqueueChecks(tx, gateway.monitorIds, now);
    asked.set(gateway.id, now);
  }
}

export function wakeDependentsOf(tx: Db, reviewed: LoadedHistory[], now: Instant): Promise<void> {
  const recovered = reviewed.filter(
    ({ history }) =>
      history.status !== 'down' &&
      (observedIn(history).down.at(-1)?.end ?? -Infinity) > now - RECOVERY_NEWS_MS,
  );
  return wakeDependents(
    tx,
    recovered.map(({ service }) => service.key),
    now,
  );
}
