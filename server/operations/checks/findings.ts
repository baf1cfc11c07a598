import { isDeepStrictEqual } from 'node:util';
import type { MonitorObservation } from '../../model/monitor/feed.js';
import type { MonitorFindings } from '../../store/monitoring/recording.js';

/** Only an audit looks for these, so the checks between two audits leave them standing. */
const AUDIT_FINDINGS = new Set(['no-vary', 'no-406', 'no-415']);

/** What a check makes of a monitor's findings and certificate. Null if it leaves them as they are. */
export function findingsAfter(
  before: MonitorFindings,
  { check, audited }: MonitorObservation,
): MonitorFindings | null {
  const { status, certificateExpiresAt } = check;
  // A check that failed before any handshake says nothing about the certificate or the answers.
  if (status !== 'up' && certificateExpiresAt === null) return null;
  const standing = audited ? [] : before.findings.filter(({ code }) => AUDIT_FINDINGS.has(code));
  const findings = [
    ...check.findings,
    ...standing.filter(({ code }) => !check.findings.some((one) => one.code === code)),
  ];
  const isSame =
    certificateExpiresAt === before.certificateExpiresAt && isDeepStrictEqual(findings, before.findings);
  return isSame ? null : { id: before.id, findings, certificateExpiresAt };
}
