import type { Actor } from '../model/base/actor.js';
import { settingsSchema } from '../model/service/config.js';
import { contractSchema } from '../model/service/contract.js';
import type { Plan } from '../model/plan/plan.js';
import { HOUR_MS } from '../model/base/time.js';
import type { Context } from '../operations/context.js';
import { createContract } from '../operations/contracts/edit.js';
import { annotateOutage } from '../operations/ledger/annotate.js';
import { closePeriods } from '../operations/ledger/close-periods.js';
import { reclassifyOutage } from '../operations/ledger/reclassify.js';
import { savePlan } from '../operations/plans/save-plan.js';
import { createService } from '../operations/services/create.js';
import { PRESETS } from '../planner/presets.js';
import { listMonitorKeys } from '../store/monitoring/monitor-views.js';
import { ensurePartitions } from '../store/monitoring/partitions.js';
import { insertChecks, insertIntervals } from '../store/monitoring/recording.js';
import { writeSettings } from '../store/services/settings.js';
import { insertSummaries, markSummarizedUntil } from '../store/monitoring/summaries.js';
import { listActiveMonitors } from '../store/monitoring/ticks.js';
import { seedLocations } from './agents.js';
import { storiesAt, type Story } from './stories.js';
import { intervalsOf, outagesOf, passAt, recordedSpan, responseTimesOf } from './synthetic-history.js';

const AUTHOR: Actor = { name: 'Demo (synthetic)', role: 'admin' };

async function seedStory(context: Context, story: Story): Promise<void> {
  const { db } = context;
  const { contracts = [], ...service } = story.service;
  const { id, key } = await createService(context, AUTHOR, service);
  const span = recordedSpan(story, context.now());
  const outages = outagesOf(story, span.end);
  for (const [index, monitor] of (await listMonitorKeys(db, id)).entries()) {
    await insertIntervals(
      db,
      intervalsOf(monitor.id, story.service.monitors[index]!, span, index === 0 ? outages : []),
    );
    await insertSummaries(db, responseTimesOf(monitor.id, story.usualMs / (index + 1), span));
  }
  for (const { start, afterwards } of outages) {
    if (!afterwards) continue;
    if ('note' in afterwards) await annotateOutage(context, AUTHOR, key, start, { text: afterwards.note });
    else await reclassifyOutage(context, AUTHOR, key, start, afterwards);
  }
  // A contract's past is frozen when it is made, so the record has to be there first.
  for (const contract of contracts)
    await createContract(context, AUTHOR, key, contractSchema.parse(contract));
}

/** An open interval holds only as long as a raw check says so. */
async function vouchForOpenIntervals({ db, now }: Context): Promise<void> {
  const result = passAt(now());
  await ensurePartitions(db, [result.startedAt]);
  await insertChecks(
    db,
    (await listActiveMonitors(db)).map(({ id }) => ({ monitorId: id, result })),
  );
}

function shopPlan(): Plan {
  const { plan } = PRESETS[0]!;
  const parts = plan.parts.map((part) => (part.role === 'web' ? { ...part, replicas: 2 } : part));
  return { ...plan, name: 'The shop as it is built (demo)', parts };
}

/** Fills an empty database with services that watch the shop at `shopOrigin`. Returns its agents' tokens. */
export async function seedDemo(context: Context, shopOrigin: string): Promise<string[]> {
  // A visitor who mends the shop should not wait a minute for the mail that says so.
  await writeSettings(context.db, settingsSchema.parse({ alerts: { gather: '5s' } }));
  const tokens = await seedLocations(context, AUTHOR);
  for (const story of storiesAt(shopOrigin)) await seedStory(context, story);
  await savePlan(context, AUTHOR, { plan: shopPlan(), service: 'shop' });
  await vouchForOpenIntervals(context);
  await closePeriods(context);
  await markSummarizedUntil(context.db, Math.floor(context.now() / HOUR_MS) * HOUR_MS);
  return tokens;
}
