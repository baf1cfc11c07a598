import { sendOnce } from '../../net/http/send-once.js';
import { readNetwork } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { readHealth } from '../health.js';

const TIMEOUT_MS = 10_000;

/** Calls NINES_HEARTBEAT_URL while Nines can record, so that whatever watches that URL notices when it cannot. */
export async function sendHeartbeat(context: Context): Promise<void> {
  const url = context.environment.heartbeatUrl;
  if (!url) return;
  const health = await readHealth(context);
  if (health.status === 'fail') return;
  const network = await readNetwork(context);
  const headers = { 'content-type': 'application/json' };
  const answer = await sendOnce({
    url,
    headers,
    body: JSON.stringify(health),
    timeoutMs: TIMEOUT_MS,
    network,
  });
  if (answer.answered && answer.status < 300) return;
  context.log.warn(
    { cause: answer.answered ? answer.status : answer.reason },
    'The call to NINES_HEARTBEAT_URL failed.',
  );
}
