// Which variants of a check an outage is put down to. The API, statements and alerts carry that as one text.
import type { VariantResult } from './check.js';
import { isMediaName } from './media-types.js';

export interface FailedVariants {
  /** Several, if they failed for the same reason. None for a monitor that takes any type. */
  types: string[];
  /** Only where a single variant failed so. */
  language: string | null;
}

export function failedVariantsOf(variants: VariantResult[]): FailedVariants {
  const down = variants.filter(({ status }) => status === 'down');
  const alike = down.filter(({ reason }) => reason === down[0]!.reason);
  return {
    types: [...new Set(alike.flatMap(({ type }) => type ?? []))],
    language: alike.length === 1 ? alike[0]!.language : null,
  };
}

/** "html (de)", "json, xml" or "de". `label` gives the name to use for a type. */
export function variantText(
  { types, language }: FailedVariants,
  label = (type: string): string => type,
): string | null {
  if (types.length === 0) return language;
  return types.map(label).join(', ') + (language ? ` (${language})` : '');
}

/** The inverse of `variantText`. */
export function readVariantText(text: string): FailedVariants {
  // A full media type may end in a quoted parameter, but never in a bracket.
  const languageAt = text.endsWith(')') ? text.lastIndexOf(' (') : -1;
  if (languageAt >= 0)
    return { types: [text.slice(0, languageAt)], language: text.slice(languageAt + 2, -1) };
  const types = text.split(', ');
  const isLanguage = types.length === 1 && !isMediaName(text) && !text.includes('/');
  return isLanguage ? { types: [], language: text } : { types, language: null };
}
