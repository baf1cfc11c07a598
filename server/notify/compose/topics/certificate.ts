import type { Alert } from '../../../model/notify/alert.js';
import { DAY_MS, HOUR_MS } from '../../../model/base/time.js';
import type { Facts, Topic } from '../facts.js';
import { plural, serviceLink, when } from '../phrases.js';

const MAX_NAMED_MONITORS = 5;

function expiry(inMs: number): string {
  if (inMs <= 0) return 'has expired';
  if (inMs < HOUR_MS) return 'expires within the hour';
  return `expires in ${inMs < DAY_MS ? plural(Math.round(inMs / HOUR_MS), 'hour') : plural(Math.round(inMs / DAY_MS), 'day')}`;
}

function names(monitors: string[]): string {
  const unnamed = monitors.length - MAX_NAMED_MONITORS;
  return monitors.slice(0, MAX_NAMED_MONITORS).join(', ') + (unnamed > 0 ? ` and ${unnamed} more` : '');
}

export function certificateTopic(alerts: Alert[], facts: Facts): Topic | null {
  const expiring = alerts
    .filter((one) => one.event === 'certificate')
    .sort((a, b) => a.expiresAt - b.expiresAt);
  if (!expiring[0]) return null;
  const inMs = expiring[0].expiresAt - facts.now;
  const headline = `${facts.name}: a certificate ${expiry(inMs)}`;
  const rows = new Map(expiring.map(({ expiresAt, monitors }) => [when(facts, expiresAt), names(monitors)]));
  return {
    tone: inMs <= DAY_MS ? 'bad' : 'warn',
    subject: headline,
    headline,
    summary: `A TLS certificate that ${facts.name} relies on is valid until ${when(facts, expiring[0].expiresAt)}.`,
    paragraphs: [
      'After that, browsers and clients refuse to connect. Ask whoever runs the service to renew it.',
    ],
    sections: [
      { title: 'Monitors that see it', rows: [...rows].map(([label, value]) => ({ label, value })) },
    ],
    action: serviceLink(facts),
  };
}
