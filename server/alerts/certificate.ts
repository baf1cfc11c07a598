import type { Alert } from '../model/notify/alert.js';
import { DAY_MS } from '../model/base/time.js';
import { mutedNow } from './quiet.js';
import { type CertificateMemory, type Decision, raise, silence, type Situation } from './situation.js';

const NOTICE_DAYS = [14, 7, 1];

/**
 * A certificate is known by its expiry. So monitors that share one share a mail, and servers behind one name
 * that take turns with different ones repeat nothing.
 */
export function decideCertificates(
  situation: Situation,
  before: CertificateMemory,
): Decision<CertificateMemory> {
  const { now, certificates } = situation;
  const expiries = [...new Set(certificates.map(({ expiresAt }) => expiresAt))];
  const noticeTimes = expiries.flatMap((expiresAt) => NOTICE_DAYS.map((days) => expiresAt - days * DAY_MS));
  const reviewAt = Math.min(...noticeTimes.filter((at) => at > now));

  const isCurrent = (expiresAt: number): boolean => expiresAt > now - DAY_MS || expiries.includes(expiresAt);
  const told = new Map(
    before.filter((one) => isCurrent(one.expiresAt)).map((one) => [one.expiresAt, one.days]),
  );
  const alerts: Alert[] = [];
  for (const expiresAt of expiries) {
    const days = NOTICE_DAYS.findLast((notice) => expiresAt - now <= notice * DAY_MS) ?? Infinity;
    if (days >= (told.get(expiresAt) ?? Infinity)) continue;
    told.set(expiresAt, days);
    const monitors = certificates.filter((one) => one.expiresAt === expiresAt).map(({ monitor }) => monitor);
    alerts.push({ event: 'certificate', raisedAt: now, expiresAt, monitors });
  }

  if (alerts.length === 0) return silence('nothing-new', before, reviewAt);
  const muted = mutedNow(situation);
  if (muted) return silence('muted', before, muted.reviewAt);
  return raise(
    alerts,
    [...told].map(([expiresAt, days]) => ({ expiresAt, days })),
    reviewAt,
  );
}
