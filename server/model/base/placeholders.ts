// `{{name}}` in a step stands for what an earlier step saved.

const NAME = '[A-Za-z_][\\w-]{0,59}';

export const SAVED_NAME = new RegExp(`^${NAME}$`);
export const PLACEHOLDER = new RegExp(`\\{\\{ ?(${NAME}) ?\\}\\}`, 'g');
const LONE_PLACEHOLDER = new RegExp(`^((Bearer|Basic|Token) )?${PLACEHOLDER.source}$`, 'i');

export function namesIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name]) => name!);
}

export function fill(text: string, valueOf: (name: string) => string): string {
  return text.replace(PLACEHOLDER, (_, name: string) => valueOf(name));
}

/** Such as "Bearer {{token}}", which names a secret and holds none. */
export function isLonePlaceholder(text: string): boolean {
  return LONE_PLACEHOLDER.test(text);
}
