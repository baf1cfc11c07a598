// One worker of the recording benchmark. Given monitors, it records results for them and answers with its rate.
import { recordObservations } from '../../../dist/server/operations/checks/record.js';
import { forMonitoring, openDatabase } from '../../../dist/server/store/db/database.js';

/** What a worker with a backlog writes at once. */
const BATCH_SIZE = 1000;
const db = forMonitoring(openDatabase(process.argv[2]).client);
const context = { db, now: Date.now, log: console };

function observe(monitorId, isDown) {
  const verdict = isDown
    ? { status: 'down', reason: 'status', message: 'The answer was 503.' }
    : { status: 'up', reason: null, message: '' };
  const check = { ...verdict, durationMs: 1, findings: [], variants: [], certificateExpiresAt: null };
  const startedAt = Date.now() - 1;
  const repeat = isDown ? { ...check, startedAt: startedAt + 1 } : undefined;
  return { monitorId, check: { ...check, startedAt }, repeat };
}

async function record({ monitorIds, flaps, seconds }) {
  const sql = `SELECT id FROM monitors WHERE status = 'down'`;
  const down = new Set((await db.$queryRawUnsafe(sql)).map(({ id }) => id));
  const fails = (id) => flaps && !down.delete(id) && Boolean(down.add(id));
  const started = performance.now();
  let recorded = 0;
  for (let offset = 0; performance.now() - started < seconds * 1000;) {
    const ids = monitorIds.slice(offset, offset + BATCH_SIZE);
    await recordObservations(
      context,
      ids.map((id) => observe(id, fails(id))),
    );
    recorded += ids.length;
    offset = (offset + ids.length) % monitorIds.length;
  }
  return (1000 * recorded) / (performance.now() - started);
}

process.on('message', async (job) => process.send(await record(job)));
process.on('disconnect', () => process.exit());
process.send('ready');
