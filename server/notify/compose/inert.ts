// A letter quotes what targets and users wrote. In a chat, that must mention no one and link nothing.

/** A zero-width space: the text looks the same, and the chat's parser sees two words. */
const BREAK = '\u200b';

/** Each matches the place at which a mention or a link is broken. */
const LIVE_PLACES = [
  // @channel, @name and mail addresses
  /(?<=[@＠])(?=\S)/u,
  // Links to rooms, and hashtags
  /(?<=[#~])(?=[\p{L}\p{N}_])/u,
  // <!here>, <users/all> and <url|label>
  /(?<=<)(?=\S)/u,
  // Markdown's links, images and references
  /(?<=\])(?=[([:])/u,
  // Addresses with a scheme
  /(?<=\p{L}:)(?=[\p{L}/+])|(?<=:)(?=\/\/)|(?<=\b(?:mailto|tel|sms):)/u,
  // Bare host names, which chats link by themselves
  /(?<=[\p{L}\p{N}][.。．])(?=\p{L})|(?<=\bwww\.)|(?<=\b\d{1,3}\.)(?=\d{1,3}\.\d{1,3}\.\d)/u,
  // A bot's /commands
  /(?<=(?:^|\s)\/)(?=\w)/u,
  // Entities, which Markdown turns back into any of the above
  /(?<=&)(?=#|\w+;)/u,
];
const LIVE = new RegExp(LIVE_PLACES.map(({ source }) => source).join('|'), 'giu');
/** Line breaks could pass for lines of Nines's own, and marks of direction could turn those around. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu;

export function oneLine(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** One line that no chat reads as a mention or a link. */
export function inert(text: string): string {
  return oneLine(text).replace(LIVE, BREAK);
}

/** For Slack, which reads `&`, `<` and `>` as markup. Mattermost shows the same entities. */
export function inertWithEntities(text: string): string {
  return inert(text)
    .replaceAll('&', '&amp;')
    .replaceAll(`<${BREAK}`, '<')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
