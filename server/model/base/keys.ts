const MAX_STEM_CHARACTERS = 50;

/** A key for a name: "Café API" gives "cafe-api". A name in another script gives `fallback`. */
export function keyFor(name: string, fallback: string, taken: string[] = []): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const stem =
    letters
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, MAX_STEM_CHARACTERS)
      .replace(/^-|-$/g, '') || fallback;
  let key = stem;
  for (let count = 2; taken.includes(key); count++) key = `${stem}-${count}`;
  return key;
}
