// What an answer's status and headers say, before its body is read.
import { STATUS_CODES } from 'node:http';
import type { Answer } from '../../net/http/answer.js';
import type { Finding } from '../../model/monitor/check.js';
import { statusBounds } from '../../model/monitor/http-fields.js';
import { essenceOf, isMediaName } from '../../model/monitor/media-types.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { Failure } from '../../net/failure.js';
import { memoByObject } from '../../runtime/memo.js';
import type { Variant } from './variants.js';

const DEFAULT_STATUS = ['200-299'];
const STATUSES_WITHOUT_CONTENT = [204, 205, 304];

const boundsOf = memoByObject((entries: (number | string)[]) => entries.map(statusBounds));

export function describeStatus(status: number): string {
  return status in STATUS_CODES ? `${status} ${STATUS_CODES[status]}` : String(status);
}

export function hasContent({ statusCode }: Answer): boolean {
  return !STATUSES_WITHOUT_CONTENT.includes(statusCode);
}

function wantedType({ asked, format }: Variant): string {
  if (!asked) return 'any type';
  return isMediaName(asked.type) ? format!.asks : asked.type;
}

export function isWanted(status: number, monitor: Monitor): boolean {
  return boundsOf(monitor.status ?? DEFAULT_STATUS).some(([low, high]) => status >= low && status <= high);
}

function statusFailure({ statusCode }: Answer, variant: Variant, monitor: Monitor): Failure | null {
  if (isWanted(statusCode, monitor)) return null;
  const wanted = monitor.status ?? DEFAULT_STATUS;
  if (statusCode !== 406) {
    return new Failure(
      'status',
      `It answered ${describeStatus(statusCode)}, where ${wanted.join(' or ')} was expected.`,
    );
  }
  const asked = wantedType(variant) + (variant.language ? ` in ${variant.language}` : '');
  return new Failure('media-type', `Asked for ${asked}, it answered ${describeStatus(statusCode)}.`);
}

function typeFailure(response: Answer, variant: Variant): Failure | null {
  const { asked, format } = variant;
  if (!asked || !hasContent(response)) return null;
  const type = essenceOf(response.headers['content-type'] ?? '');
  if (isMediaName(asked.type) ? format!.accepts(type) : type === essenceOf(asked.type)) return null;
  return new Failure(
    'media-type',
    `Asked for ${wantedType(variant)}, it answered with ${type || 'no Content-Type'}.`,
  );
}

function primaryLanguage(tag: string): string {
  return tag.trim().toLowerCase().split(/[-_]/)[0]!;
}

function languageFailure({ headers }: Answer, { language }: Variant): Failure | null {
  if (language === null) return null;
  const answered = headers['content-language'];
  if (!answered || answered.split(',').map(primaryLanguage).includes(primaryLanguage(language))) return null;
  return new Failure('language', `Asked for the language ${language}, it answered in ${answered}.`);
}

export function headFailure(response: Answer, variant: Variant, monitor: Monitor): Failure | null {
  return (
    statusFailure(response, variant, monitor) ??
    typeFailure(response, variant) ??
    languageFailure(response, variant)
  );
}

export function headFindings(response: Answer, { language }: Variant): Finding[] {
  if (language === null || response.headers['content-language'] || !hasContent(response)) return [];
  const message = `The answer for ${language} has no Content-Language, so its language cannot be checked.`;
  return [{ code: 'no-content-language', message }];
}
