// A letter as a chat shows it: the verdict and the minutes left, a few lines on what happened, and a link.
import type { Letter } from '../../model/notify/letter.js';
import { inert } from './inert.js';

export const TONE_SIGNS: Record<Letter['tone'], string> = {
  bad: '🔴',
  warn: '🟠',
  good: '🟢',
  neutral: '🔵',
};

const MAX_LINE_BYTES = 600;

type Escape = (text: string) => string;

/** Cuts before it escapes, so that no escape is cut in two. Bytes are the strictest of the services' measures. */
export function fit(text: string, maxBytes: number, escape: Escape = inert): string {
  const characters = [...text.slice(0, 2 * maxBytes)];
  let [count, shown] = [characters.length, escape(characters.join(''))];
  while (count > 0 && Buffer.byteLength(shown) > maxBytes) {
    count = Math.min(count - 1, Math.floor((count * maxBytes) / Buffer.byteLength(shown)));
    shown = `${escape(characters.slice(0, count).join(''))}…`;
  }
  return shown;
}

/** What follows the subject, as far as it fits. */
export function chatLines(
  { paragraphs, sections, timezone }: Letter,
  maxBytes: number,
  escape: Escape = inert,
): string[] {
  const rows = sections.flatMap(({ rows, background }) => (background ? [] : rows));
  const lines: string[] = [];
  let leftBytes = maxBytes;
  for (const text of [
    ...paragraphs,
    ...rows.map(({ label, value }) => `• ${label}: ${value}`),
    ...(timezone ? [`Times are in ${timezone}.`] : []),
  ]) {
    const line = fit(text, MAX_LINE_BYTES, escape);
    leftBytes -= Buffer.byteLength(line) + 1;
    if (leftBytes < 0) break;
    lines.push(line);
  }
  return lines;
}

/** The subject. A long name in it gives way, so that the minutes left at its end survive. */
export function chatTitle({ subject }: Letter, maxBytes: number, escape: Escape = inert): string {
  const split = subject.lastIndexOf(': ');
  if (split < 0) return fit(subject, maxBytes, escape);
  const ending = fit(subject.slice(split), maxBytes / 2, escape);
  return fit(subject.slice(0, split), maxBytes - Buffer.byteLength(ending), escape) + ending;
}

export interface Dialect {
  maxBytes: number;
  escape?: Escape;
  bold?: string;
  link?(action: NonNullable<Letter['action']>): string;
}

/** The whole message as one text. */
export function chatText(letter: Letter, { maxBytes, escape, bold = '', link }: Dialect): string {
  const { tone, action } = letter;
  const title = `${TONE_SIGNS[tone]} ${bold}${chatTitle(letter, MAX_LINE_BYTES, escape)}${bold}`;
  const ending = action ? [link?.(action) ?? `${action.label}: ${action.url}`] : [];
  const leftBytes = maxBytes - Buffer.byteLength([title, ...ending].join('\n'));
  return [title, ...chatLines(letter, leftBytes, escape), ...ending].join('\n');
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_~|[\]]|^[#>+=-]/g, '\\$&');
}

/** Slack and Google Chat have no escape for these, so they get signs that look alike. */
export function withoutEmphasis(text: string): string {
  return text.replaceAll('*', '∗').replaceAll('`', 'ˋ');
}
