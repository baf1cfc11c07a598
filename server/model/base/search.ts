/** "cafe" finds "Café". */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Tells whether some texts hold, between them, every word of a search. */
export function matcherOf(search = ''): (...texts: string[]) => boolean {
  const words = fold(search).match(/\S+/g) ?? [];
  return (...texts) => words.every((word) => fold(texts.join(' ')).includes(word));
}
