import { isRecord } from '../../model/base/json-walk.js';
import { Failure } from '../../net/failure.js';
import type { MediaFormat } from './format.js';
import { json, jsonDataOf, parseJson } from './json.js';

const PASSING = /^(pass|ok|up|healthy)$/i;
const WARNING = /^(warn|degraded)$/i;

export const health: MediaFormat = {
  name: 'health',
  asks: 'application/health+json',
  // Spring Boot, ASP.NET and Kubernetes do not know the type above.
  alsoAsks: 'application/json;q=0.9, */*;q=0.1',
  suffix: '.json',
  accepts: (type) => type === 'application/json' || type.endsWith('+json') || type === 'text/plain',
  quickBytes: json.quickBytes,
  async decode(body) {
    // Go labels JSON as plain text unless the handler says otherwise.
    const isText = body.type === 'text/plain' && !(await body.text()).trimStart().startsWith('{');
    const data = isText ? undefined : parseJson(await body.jsonText());
    const status = isText ? await body.text() : isRecord(data) ? data.status : undefined;
    if (status === undefined) throw new Failure('health', 'The health document has no "status".');
    const word = typeof status === 'string' ? status.trim() : '';
    const decoded = isText ? {} : jsonDataOf(await body.text(), data);
    if (PASSING.test(word)) return decoded;
    const message = `Its health is ${body.quote(word || status)}`;
    if (WARNING.test(word))
      return Object.assign(decoded, { findings: [{ code: 'health-warn', message: `${message}.` }] });
    throw new Failure('health', `${message}, where pass, ok, up or healthy was expected.`);
  },
};
