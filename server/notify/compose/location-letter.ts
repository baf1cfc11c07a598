// The `location` event, which is about no one service.
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import type { Letter } from '../../model/notify/letter.js';
import { formatMinutes, formatTime } from '../../model/wording/format.js';

export interface Silence {
  name: string;
  since: Instant;
}

const SILENT = [
  'Its monitors have one vote fewer, so an outage may go unconfirmed. Look at the agent and its network.',
  'An agent that is only cut off goes on checking, and delivers up to a day of results when it returns.',
];

/** One letter for all the locations that fell silent, or came back, together. */
export function locationLetter(
  turn: 'silent' | 'back',
  silences: Silence[],
  { now, publicUrl }: { now: Instant; publicUrl: string },
): Letter {
  const who =
    silences.length === 1 ? `The location ${silences[0]!.name} is` : `${silences.length} locations are`;
  const headline = `${who} ${turn === 'silent' ? 'silent' : 'connected again'}`;
  const rows = silences.map(({ name, since }) => ({
    label: name,
    value:
      turn === 'silent'
        ? `Last heard from on ${formatTime(since, 'UTC')}`
        : `Silent for ${formatMinutes((now - since) / SECOND_MS)}`,
  }));
  return {
    subject: headline,
    tone: turn === 'silent' ? 'warn' : 'good',
    headline,
    paragraphs:
      turn === 'silent' ? SILENT : ['Results that waited at the agent are recorded at their own time.'],
    sections: [{ title: 'Locations', rows }],
    action: { label: 'Open the locations', url: `${publicUrl}/settings/locations` },
    footer: 'Sent by Nines. Times are in UTC.',
  };
}
