import { z } from 'zod';
import type { Span } from '../base/time.js';

/** The affected share of an outage, unless something says otherwise. */
export const WHOLE_PERCENT = 100;

/** A stretch in which a share of the users or requests was affected. */
export interface Share extends Span {
  /** In percent. Without it, all of them were. */
  affected?: number;
}

const AFFECTED_HINT =
  'Give the percentage of users or requests that were affected, from 0 to 100, such as 25.';

export const affectedSchema = z.number(AFFECTED_HINT).min(0, AFFECTED_HINT).max(WHOLE_PERCENT, AFFECTED_HINT);
