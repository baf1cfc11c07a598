// Decides how much of a body has to be read, and where it is judged.
import { isUtf8 } from 'node:buffer';
import type { Answer } from '../../net/http/answer.js';
import type { Assertion } from '../../model/monitor/assertion.js';
import { essenceOf } from '../../model/monitor/media-types.js';
import { type ContentTask, type ContentVerdict, judgeContent } from '../content/judge.js';
import { judgeOnThread } from '../content/threads.js';
import type { MediaFormat } from '../media/format.js';
import { formatOfType, FORMATS } from '../media/formats.js';
import { hasContent } from './judge-head.js';
import type { Variant } from './variants.js';

/** A short timeout is meant for the target, not for a thread that has yet to start. */
const MIN_JUDGING_MS = 5000;

/** The parts of an answer that are looked at. */
function subjectsOf({ assertions, save }: Pick<Variant, 'assertions' | 'save'>): Assertion[] {
  return save ? [...assertions, ...Object.values(save)] : assertions;
}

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

/** The cost of these depends on the expression as much as on the body, so no size is safe. */
function isOpenEnded({ jsonPath, xpath, css, matches }: Assertion): boolean {
  return (jsonPath ?? xpath ?? css ?? matches) !== undefined;
}

function isQuick(task: ContentTask): boolean {
  const { bytes, format = 'text', asked } = task;
  return bytes.length <= FORMATS[format].quickBytes && !asked?.proto && !subjectsOf(task).some(isOpenEnded);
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
  return isQuick(task) ? judgeContent(task) : judgeOnThread(task, Math.max(timeLeftMs, MIN_JUDGING_MS));
}
