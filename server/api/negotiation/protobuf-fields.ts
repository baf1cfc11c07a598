/**
 * A field's number is its place in this list, from 1, in whichever message it stands.
 * Clients have compiled these numbers in: add new names at the end, and never move or remove one.
 */
// prettier-ignore
const FIELD_NAMES = [
  'key', 'name', 'status', 'period', 'id', 'start', 'end', 'reason', 'upSeconds', 'downSeconds',
  'unknownSeconds', 'excludedSeconds', 'availability', 'coverage', 'next', 'services', 'periods', 'outages',
  'budgetSeconds', 'remainingSeconds', 'met', 'creditPercent', 'chance', 'label', 'kind', 'timezone', 'target',
  'closed', 'partial', 'revision', 'currency', 'feeAmount', 'creditAmount', 'thinEvidence', 'runsOutAt', 'tags',
  'source', 'public', 'paused', 'archived', 'outageId', 'downSince', 'maintenanceUntil', 'maintenanceOnDemand',
  'warnings', 'days', 'code', 'monitor', 'message', 'date', 'state', 'variant', 'durationSeconds', 'excuses',
  'costs', 'timeline', 'at', 'evidence', 'variants', 'notes', 'text', 'author', 'createdAt', 'adjustments',
  'withdrawn', 'type', 'language', 'httpStatus', 'durationMs', 'timings', 'dnsMs', 'connectMs', 'tlsMs',
  'firstByteMs', 'bodyMs', 'request', 'method', 'url', 'headers', 'response', 'bodyStart',
  'spending', 'creditRisk', 'orMore', 'verdict',
  'creditDays', 'uncappedPercent', 'claimBy', 'mayTerminate', 'affected',
  'errorSeconds',
  'step', 'saved',
  'locations',
];

/** Undefined for a name that is not listed. Protobuf then leaves the field out, and a test says so. */
export function fieldNumber(name: string): number | undefined {
  return FIELD_NAMES.indexOf(name) + 1 || undefined;
}
