// Decides how much of a body has to be read, and what it is judged by.
import { isUtf8 } from 'node:buffer';
import type { Answer } from '../../net/http/answer.js';
import type { Assertion } from '../../model/monitor/assertion.js';
import { essenceOf } from '../../model/monitor/media-types.js';
import { judgeWithin, subjectsOf } from '../content/dispatch.js';
import type { ContentTask, ContentVerdict } from '../content/judge.js';
import type { MediaFormat } from '../media/format.js';
import { formatOfType, FORMATS } from '../media/formats.js';
import { hasContent } from './judge-head.js';
import type { Variant } from './variants.js';

function hasBody(response: Answer, { request }: Variant): boolean {
  return request.method !== 'HEAD' && hasContent(response);
}

/** A monitor that takes any type still has to parse one for `jsonPath`, and goes by the answer's own. */
function formatFor(response: Answer, variant: Variant): MediaFormat | undefined {
  if (!hasBody(response, variant)) return undefined;
  if (variant.asked || !subjectsOf(variant).some(({ jsonPath }) => jsonPath)) return variant.format;
  const format = formatOfType(essenceOf(response.headers['content-type'] ?? ''));
  // Nobody asked for the further rules of these two.
  return format === FORMATS.health || format === FORMATS.jsonapi ? FORMATS.json : format;
}

export function mustJudgeBody(response: Answer, variant: Variant): boolean {
  const isJudged = variant.format?.decode !== undefined || subjectsOf(variant).some(({ header }) => !header);
  return isJudged && hasBody(response, variant);
}

/** Node reads headers as Latin-1, while most servers write UTF-8 into them. */
function headerText(values: string[]): string {
  const bytes = Buffer.from(values.join(', '), 'latin1');
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

function namedHeaders({ headersDistinct }: Answer, assertions: Assertion[]): Record<string, string> {
  const names = assertions.flatMap(({ header }) => header?.toLowerCase() ?? []);
  const present = names.filter((name) => Object.hasOwn(headersDistinct, name));
  return Object.fromEntries(present.map((name) => [name, headerText(headersDistinct[name]!)]));
}

export function judgeBody(
  response: Answer,
  variant: Variant,
  { timeLeftMs, ...body }: Pick<ContentTask, 'bytes' | 'mayLackItsEnd' | 'secrets'> & { timeLeftMs: number },
): Promise<ContentVerdict> {
  const { asked, assertions, save } = variant;
  const subjects = subjectsOf(variant);
  const task: ContentTask = {
    ...body,
    contentType: response.headers['content-type'] ?? '',
    headers: subjects.length > 0 ? namedHeaders(response, subjects) : {},
    format: formatFor(response, variant)?.name,
    asked,
    assertions,
    save,
  };
  return judgeWithin(task, timeLeftMs);
}
