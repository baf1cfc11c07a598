// Gatus's conditions, such as "[BODY].status == UP". All of them must hold.
import { parseDurationMs, toDuration, toMs } from '../../../model/base/duration.js';
import type { Assertion } from '../../../model/monitor/assertion.js';
import { compare, escapePattern, holding, type Operator, toJsonPath } from '../comparisons.js';
import type { Draft } from '../draft.js';
import { Unfit } from '../fields.js';
import { ALL_STATUSES, setStatuses } from '../requests.js';
import { hasVariable } from '../variables.js';

export type Protocol = 'http' | 'dns' | 'other';

interface Condition {
  subject: string;
  operator: Operator;
  value: string;
  written: string;
}

/** Each with the one that says the same with the sides swapped, in the order in which Gatus looks for them. */
const MIRRORED: Record<Operator, Operator> = {
  '==': '==',
  '!=': '!=',
  '<=': '>=',
  '>=': '<=',
  '>': '<',
  '<': '>',
};
const PLACEHOLDER = /^(?:(?:len|has)\()?\[[A-Z_]+\]/i;
/** People write these to make sure that a private name stays out of public DNS. */
const NO_RECORD = ['len([BODY]) == 0', 'len([BODY]) <= 0', 'len([BODY]) < 1', '[BODY] == '];
const NO_MATCH = 'Nines has no such condition.';
const REASONS: Record<string, string> = {
  '[CERTIFICATE_EXPIRATION]': 'Nines warns 14 days before a certificate expires, and is down once it has.',
  '[DOMAIN_EXPIRATION]': 'Nines does not look up a domain’s registration.',
};

function parse(written: string): Condition | null {
  const operator = (Object.keys(MIRRORED) as Operator[]).find((one) => `${written} `.includes(` ${one} `));
  if (!operator) return null;
  const [left, right] = `${written} `.split(` ${operator} `).map((side) => side.trim()) as [string, string];
  if (PLACEHOLDER.test(left) === PLACEHOLDER.test(right)) return null;
  const [side, value] = PLACEHOLDER.test(left) ? [left, right] : [right, left];
  const subject = side.replace(/\[[A-Z_]+\]/i, (name) => name.toUpperCase());
  return { subject, operator: side === left ? operator : MIRRORED[operator], value, written };
}

function argumentOf(name: string, text: string): string | undefined {
  return text.startsWith(`${name}(`) && text.endsWith(')') ? text.slice(name.length + 1, -1) : undefined;
}

/** The pattern that a whole value must match, for `any(…)`, `pat(…)` or plain text. */
function patternOf(value: string, wildcard = '.*'): string {
  const options = argumentOf('any', value)?.split(',');
  if (options) return `(?:${options.map((option) => escapePattern(option.trim())).join('|')})`;
  const glob = argumentOf('pat', value);
  if (glob === undefined) return escapePattern(value);
  return escapePattern(glob.replace(/\*+/g, '*')).replaceAll('\\*', wildcard).replaceAll('\\?', '.');
}

function statusTest({ operator, value }: Condition): ((status: number) => boolean) | null {
  if (operator === '==' || operator === '!=') {
    if (!/^(\d+|any\([\d, ]+\)|pat\([\d*?]{1,8}\))$/.test(value)) return null;
    const pattern = new RegExp(`^${patternOf(value)}$`);
    return (status) => pattern.test(String(status)) === (operator === '==');
  }
  if (!/^\d+$/.test(value)) return null;
  const limit = Number(value);
  return (status) =>
    status === limit ? operator.endsWith('=') : status < limit === operator.startsWith('<');
}

/** A list of statuses cannot hold a variable, so its default stands for it. */
function withDefaultStatus(draft: Draft, condition: Condition): Condition {
  const value = /^\$\{\w+:-(\d{3})\}$/.exec(condition.value)?.[1];
  if (value === undefined) return condition;
  draft.note('change', `${condition.written}: the default, ${value}, stands for the variable.`);
  return { ...condition, value };
}

/** Undefined for the whole body, and null for a path that cannot be written. */
export function bodyPathOf(subject: string): string | null | undefined {
  if (!subject.startsWith('[BODY]')) return null;
  return subject === '[BODY]' ? undefined : toJsonPath(subject.slice('[BODY]'.length));
}

function lengthAssertion(jsonPath: string | undefined, { operator, value }: Condition): Assertion | null {
  if (!/^\d+$/.test(value)) return null;
  if (jsonPath !== undefined) return holding(`length(${jsonPath}) ${operator} ${Number(value)}`);
  // The length of a whole body is that of its list, or else of its text.
  const isNotEmpty = ['> 0', '>= 1', '!= 0'].includes(`${operator} ${value}`);
  return isNotEmpty ? { matches: '^\\s*(?:[^\\[\\s]|\\[\\s*[^\\]\\s])' } : null;
}

function functionAssertion(jsonPath: string | undefined, { operator, value }: Condition): Assertion | null {
  const part = /^pat\(\*([^*?[\\]+)\*\)$/.exec(value)?.[1];
  if (part && operator === '!=') return { jsonPath, notContains: part };
  if (part && operator === '==' && (jsonPath === undefined || hasVariable(part)))
    return { jsonPath, contains: part };
  if (operator !== '==' || hasVariable(value) || /^pat\(.*[[\\]/.test(value)) return null;
  return { jsonPath, matches: `(?s)^${patternOf(value)}$` };
}

function bodyAssertion(draft: Draft, condition: Condition): Assertion | null {
  const { subject, operator, value } = condition;
  const [measured, sought] = [argumentOf('len', subject), argumentOf('has', subject)];
  const jsonPath = bodyPathOf(measured ?? sought ?? subject);
  if (jsonPath === null) return null;
  if (measured) return lengthAssertion(jsonPath, condition);
  if (sought)
    return /^[=!]= (true|false)$/.test(`${operator} ${value}`)
      ? { jsonPath, exists: (operator === '==') === (value === 'true') }
      : null;
  if (/^(any|pat)\(.*\)$/s.test(value)) return functionAssertion(jsonPath, condition);
  return compare(draft, { ...condition, jsonPath });
}

/** Gatus sees a record's last field, with its final dot. Nines sees whole records, one on each line. */
function recordAssertion({ subject, operator, value }: Condition): Assertion | null {
  if (subject !== '[BODY]' || operator !== '==') return null;
  if (hasVariable(value)) return value.includes('(') ? null : { contains: value.replace(/\.$/, '') };
  return { matches: `(?m)(?:^|[ "])${patternOf(value.replace(/\.(?=\s*(,|\)?$))/g, ''))}"?$` };
}

function limitResponseTime(draft: Draft, { operator, value }: Condition): boolean {
  const ms = /^\d+$/.test(value) ? Number(value) : parseDurationMs(value);
  if (!ms || !operator.startsWith('<')) return false;
  const { slowerThan } = draft.settings;
  draft.set({ slowerThan: toDuration(Math.min(ms, slowerThan ? toMs(slowerThan) : Infinity)) });
  return true;
}

/** Whether it carried over. */
function apply(draft: Draft, condition: Condition, protocol: Protocol): boolean {
  const { subject, operator, value, written } = condition;
  const comparison = `${operator} ${value}`;
  if (subject === '[RESPONSE_TIME]') return limitResponseTime(draft, condition);
  if (subject === '[CONNECTED]' || (subject === '[DNS_RCODE]' && protocol === 'dns')) {
    if (['== true', '!= false', '== NOERROR'].includes(comparison)) return true;
    if (/^(== (false|[A-Z]+)|!= (true|NOERROR))$/.test(comparison))
      throw new Unfit(`It is up when the check fails (${written}), which Nines cannot express.`);
    return false;
  }
  if (protocol === 'dns' && NO_RECORD.includes(`${subject} ${comparison}`))
    throw new Unfit(`It is up when the name has no record (${written}), which Nines cannot express.`);
  // The health check of gRPC asks for just this.
  if (protocol === 'other') return `${subject} ${comparison}` === '[BODY].status == SERVING';
  const assertion = protocol === 'dns' ? recordAssertion(condition) : bodyAssertion(draft, condition);
  if (assertion) draft.expect(assertion);
  return assertion !== null;
}

export function applyConditions(draft: Draft, texts: string[], protocol: Protocol, follows: boolean): void {
  // With no condition on the status, Gatus passes any.
  let statuses = ALL_STATUSES;
  let isStatusLost = false;
  for (const written of texts) {
    const condition = parse(written);
    const test =
      condition?.subject === '[STATUS]' && protocol === 'http'
        ? statusTest(withDefaultStatus(draft, condition))
        : null;
    if (test) statuses = statuses.filter(test);
    else if (!condition || !apply(draft, condition, protocol)) {
      // A variable may hold whole conditions, and most likely one on the status.
      const isOfStatus =
        protocol === 'http' && (written.includes('[STATUS]') || (!condition && hasVariable(written)));
      isStatusLost ||= isOfStatus;
      const reason = REASONS[condition?.subject ?? ''] ?? NO_MATCH;
      draft.note('condition', `${written}: ${reason}${isOfStatus ? ' Statuses from 200 to 299 pass.' : ''}`);
    }
  }
  if (protocol === 'http') setStatuses(draft, isStatusLost ? ALL_STATUSES.slice(0, 100) : statuses, follows);
}
