import type { Reason } from '../monitor/check.js';

/** Why a check failed, for someone who does not read HTTP. */
export const REASON_LABELS: Record<Reason, string> = {
  dns: 'Host name not found',
  refused: 'Connection refused',
  connection: 'Connection failed',
  tls: 'Secure connection failed',
  timeout: 'No answer in time',
  redirect: 'Bad redirect',
  status: 'Error status',
  'media-type': 'Wrong media type',
  language: 'Wrong language',
  'too-large': 'Answer too large',
  malformed: 'Malformed answer',
  health: 'Reported unhealthy',
  assertion: 'Unexpected content',
  slow: 'Too slow',
  late: 'Heartbeat missed',
  blocked: 'Address not allowed',
  local: 'Trouble in Nines itself',
  auth: 'Sign-in service failed',
  credentials: 'Nines’s credentials refused',
  errors: 'Too many errors',
  'no-data': 'No error rate to read',
};

/** A check's message without the variant that it opens with, as in "xml, de: ", for where that is said already. */
export function detailOf({
  message,
  variant,
}: {
  message: string | null;
  variant: string | null;
}): string | null {
  const [opening = '', type] = /^([^\s,:]+)(?:, \S+)?: /.exec(message ?? '') ?? [];
  return type && variant?.startsWith(type) ? message!.slice(opening.length) : message;
}
