// What people enter into a service's ledger, besides what its monitors observe.
import type { ImportView } from '../api/import.js';
import type { AdjustmentKind, AdjustmentView } from '../api/outage.js';
import { type Instant, type Span, toIso } from '../base/time.js';
import type { Share } from './affected.js';

/** Who changed the record, when and why. */
export interface Signature {
  at: Instant;
  author: string;
  reason: string;
}

/** Only one of the kind `partial` has a share. */
export interface Adjustment extends Share {
  id: number;
  kind: AdjustmentKind;
  made: Signature;
  /** A withdrawn adjustment stays on record, and has no effect. */
  withdrawn: Signature | null;
}

/** One imported file. Its span is the time that it covers. */
export interface Import extends Span {
  id: number;
  name: string | null;
  rows: number;
  author: string;
  createdAt: Instant;
  withdrawn: Signature | null;
}

export interface ImportedInterval extends Share {
  /** `covered` is the span of a whole import, in which time that no other interval mentions is up. */
  kind: 'down' | 'unknown' | 'maintenance' | 'covered';
  title: string | null;
}

export function viewAdjustment({
  id,
  kind,
  start,
  end,
  made,
  withdrawn,
  affected,
}: Adjustment): AdjustmentView {
  return {
    id,
    kind,
    start: toIso(start),
    end: toIso(end),
    reason: made.reason,
    author: made.author,
    createdAt: toIso(made.at),
    withdrawn: withdrawn && { ...withdrawn, at: toIso(withdrawn.at) },
    ...(affected !== undefined && { affected }),
  };
}

export function viewImport({ start, end, createdAt, withdrawn, ...rest }: Import): ImportView {
  return {
    ...rest,
    start: toIso(start),
    end: toIso(end),
    createdAt: toIso(createdAt),
    withdrawn: withdrawn && { ...withdrawn, at: toIso(withdrawn.at) },
  };
}
