// What `nines check` prints for people.
import { REASON_HINTS } from '../../model/wording/reason-hints.js';
import type { Discovery, Offer } from '../../model/api/discovery.js';
import type { Evidence, Timings, VariantResult } from '../../model/monitor/check.js';
import { MEDIA_NAMES, NEGOTIATION_STYLES } from '../../model/monitor/media-types.js';
import { MASK } from '../../model/secrets/secret-url.js';

const MAX_BODY_CHARACTERS = 120;
const COLUMN_WIDTH = 12;
const STYLE_TITLES = { header: 'Accept', suffix: 'Suffix', query: '?format=' };
const OUTCOME_WORDS: Record<Offer['outcome'], string> = { offered: 'yes', broken: 'broken', absent: '-' };
const PHASE_NAMES: Record<keyof Timings, string> = {
  dnsMs: 'DNS',
  connectMs: 'connect',
  tlsMs: 'TLS',
  firstByteMs: 'first byte',
  bodyMs: 'body',
};

export type Checked = Discovery['check'] & { service: string | null; key: string };

function describeAsked({ method, url, headers }: Evidence['request']): string {
  const language = headers['accept-language'] ? `, Accept-Language: ${headers['accept-language']}` : '';
  return `${method} ${url} (Accept: ${headers.accept}${language})`;
}

function describeAnswer(response: Evidence['response']): string {
  if (!response) return 'no answer';
  const start = response.bodyStart.replace(/\s+/g, ' ').trim();
  const body = start.length > MAX_BODY_CHARACTERS ? `${start.slice(0, MAX_BODY_CHARACTERS)}…` : start;
  return [response.status, response.headers['content-type'], body].filter(Boolean).join('  ');
}

function describeTimings(timings: Timings): string {
  return Object.entries(PHASE_NAMES)
    .map(([phase, name]) => `${name} ${Math.round(timings[phase as keyof Timings])} ms`)
    .join(', ');
}

function describeVariant(variant: VariantResult, labelWidth: number): string[] {
  const { status, reason, message, durationMs, evidence, timings, saved } = variant;
  const took = timings ? `${Math.round(durationMs)} ms`.padStart(8) : '';
  const details = [
    saved && `Saved  ${saved.join(', ')}`,
    evidence && `Asked  ${describeAsked(evidence.request)}`,
    evidence && `Got    ${describeAnswer(evidence.response)}`,
    timings && (reason === 'slow' || reason === 'timeout') && `Time   ${describeTimings(timings)}`,
    timings && reason && `Try    ${REASON_HINTS[reason]}`,
  ];
  return [
    `  ${labelOf(variant).padEnd(labelWidth)}  ${status.padEnd(7)}${took}  ${message}`,
    ...details.flatMap((line) => (line ? `      ${line}` : [])),
  ];
}

function labelOf({ step, type, language }: VariantResult): string {
  return [step, type, language].filter(Boolean).join(', ');
}

export function describeCheck({ service, key, status, reason, variants, findings }: Checked): string[] {
  const labelWidth = Math.max(...variants.map((variant) => labelOf(variant).length));
  return [
    `${service ? `${service}/${key}` : key} is ${status}${reason ? ` (${reason})` : ''}`,
    ...variants.flatMap((variant) => describeVariant(variant, labelWidth)),
    ...findings.map(({ code, message }) => `  Note: ${message} (${code})`),
  ];
}

export function describeTotals(monitors: Checked[]): string[] {
  if (monitors.length === 0) return ['There is no monitor to check. Paused ones are left out.'];
  const upCount = monitors.filter(({ status }) => status === 'up').length;
  return monitors.length > 1 ? ['', `${upCount} of ${monitors.length} monitors are up.`] : [];
}

export function describeDiscovery({ url, offers, proposal }: Discovery): string[] {
  if (offers.length === 0) return [];
  const row = (cells: string[]): string =>
    `  ${cells.map((cell) => cell.padEnd(COLUMN_WIDTH)).join('')}`.trimEnd();
  const outcomesOf = (type: string): string[] =>
    offers.filter((offer) => offer.type === type).map(({ outcome }) => OUTCOME_WORDS[outcome]);
  const broken = offers.filter(({ outcome }) => outcome === 'broken');
  return [
    '',
    row(['Type', ...NEGOTIATION_STYLES.map((style) => STYLE_TITLES[style])]),
    ...MEDIA_NAMES.map((type) => row([type, ...outcomesOf(type)])),
    ...(broken.length > 0 ? [''] : []),
    ...broken.map(({ type, negotiate, message }) => `  ${type} by ${negotiate}: ${message}`),
    '',
    'To watch it, add this to the monitors of a service in nines.yaml:',
    '',
    `  - key: ${JSON.stringify(proposal.key)}`,
    `    url: ${JSON.stringify(url)}`,
    ...(proposal.as ? [`    as: [${proposal.as.join(', ')}]`] : []),
    ...(proposal.negotiate ? [`    negotiate: ${proposal.negotiate}`] : []),
    ...(url.includes(MASK)
      ? ['', `${MASK} hides what looks like a secret. Put a \${VARIABLE} in its place.`]
      : []),
  ];
}
