import { importLate } from '../../runtime/import-late.js';
import type { MediaFormat } from './format.js';
import { jsonDataOf, parseJson } from './json.js';

const MAX_SHOWN_BREACHES = 5;

const loadRules = importLate(() => import('./jsonapi-rules.js'));

export const jsonapi: MediaFormat = {
  name: 'jsonapi',
  asks: 'application/vnd.api+json',
  suffix: '.json',
  accepts: (type) => type === 'application/vnd.api+json',
  marksItsEnd: true,
  quickBytes: 32_000,
  async decode(body) {
    const text = await body.jsonText();
    const data = parseJson(text);
    const findings = [];
    for (const breach of (await loadRules()).breachesOf(data, body.parameters)) {
      if (findings.push({ code: 'jsonapi', message: `JSON:API 1.1: ${breach}.` }) === MAX_SHOWN_BREACHES)
        break;
    }
    return Object.assign(jsonDataOf(text, data), { findings });
  },
};
