/** What a channel's `events` can name. */
export const EVENTS = [
  'down',
  'up',
  'reminder',
  'burn',
  'budget',
  'unknown',
  'unconfirmed',
  'certificate',
  'report',
  'claim',
] as const;
export type AlertEvent = (typeof EVENTS)[number];

/** Each is a document of its own, so a message that carries one is neither counted nor digested. */
export const UNDIGESTED_EVENTS: AlertEvent[] = ['report', 'claim'];
