import { z } from 'zod';

/** `kept` had no mail server or no recipient, and is never sent later. `failed` was given up. */
export const messageStatusSchema = z.enum(['waiting', 'sent', 'kept', 'failed']);
export type MessageStatus = z.output<typeof messageStatusSchema>;

/** How one attempt to deliver a message went. */
export interface Receipt {
  /** The recipients that now have it. */
  accepted: string[];
  /** The other side's own words, or why there were none. */
  answer: string;
  /** What stood in the way, if anything did: the server or the line to it, some recipients, or this one message. */
  fault: 'server' | 'recipient' | 'message' | null;
  /** `hourly` is a refusal for good, which only a person can mend. Left out, it is tried again soon. */
  retry?: 'hourly' | 'never';
  /** The other side asks for this long a pause, before any message. Zero if it did not say how long. */
  pauseMs?: number;
}

/** What a message to a pager does. */
export interface IncidentStep {
  key: string;
  action: 'trigger' | 'resolve';
}
