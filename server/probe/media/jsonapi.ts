import { importLate } from '../../runtime/import-late.js';
import type { MediaFormat } from './format.js';
import { parseJson } from './json.js';

const MAX_SHOWN_BREACHES = 5;

const loadRules = importLate(() => import('./jsonapi-rules.js'));

export const jsonapi: MediaFormat = {
  name: 'jsonapi',
  asks: 'application/vnd.api+json',
  suffix: '.json',
  accepts: (type) => type === 'application/vnd.api+json',
  quickBytes: 32_000,
  async decode(body) {
    const data = parseJson(await body.strictText());
    const findings = [];
    for (const breach of (await loadRules()).breachesOf(data, body.parameters)) {
      if (findings.push({ code: 'jsonapi', message: `JSON:API 1.1: ${breach}.` }) === MAX_SHOWN_BREACHES)
        break;
    }
    return { data, findings };
  },
};
