// What sends for a type of channel. It makes one attempt: retries, order and digests are the outbox's business.
import type { NetworkRules } from '../model/monitor/network.js';
import type { Alert } from '../model/notify/alert.js';
import type { Letter } from '../model/notify/letter.js';
import type { IncidentStep, Receipt } from '../model/notify/outbox.js';
import type { Instant } from '../model/base/time.js';
import type { Facts } from './compose/facts.js';
import type { Attachment, MailServer } from './smtp/send.js';

/** All that an attempt has besides its letter. */
export interface Delivery {
  /** The same at every attempt. */
  uid: string;
  now: Instant;
  events: string[];
  recipients: string[];
  /** Those of `recipients` that this attempt is for. */
  ready: string[];
  /** Left out of a digest, a test and a mail that is not about a service. */
  about?: { alerts: Alert[]; facts: Facts };
  /** Given to every pager, and to nothing else. */
  incident?: IncidentStep;
  /** Given to mail, and to nothing else. */
  mail?: {
    server: MailServer;
    threadUids: string[];
    attachments: Attachment[];
    headers?: Record<string, string>;
  };
  network: NetworkRules;
  /** The channel's secrets, which an answer must not repeat. */
  secrets: string[];
  signal: AbortSignal;
}

export interface Notifier<Config> {
  /** It never rejects. */
  send(config: Config, letter: Letter, delivery: Delivery): Promise<Receipt>;
}
