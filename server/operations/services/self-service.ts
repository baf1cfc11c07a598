import type { ServiceInput } from '../../model/service/service.js';
import type { Context } from '../context.js';
import { selfCheckToken } from '../tokens/self-check-token.js';

/** The service by which a new Nines watches its own API, so that there are real results to see at once. */
export function selfService(context: Context, origin: string): ServiceInput {
  const url = new URL('/api/v1/services/nines', origin).href;
  const auth = { bearer: selfCheckToken(context) };
  return {
    key: 'nines',
    name: 'Nines',
    sla: { target: 99.9 },
    monitors: [{ key: 'api', url, auth, proxy: false, interval: '10s', as: ['json', 'xml', 'csv'] }],
  };
}
