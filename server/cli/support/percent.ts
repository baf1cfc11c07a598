import { InputError } from '../../model/base/errors.js';
import { targetSchema } from '../../model/base/fields.js';

/** Reads "99.9", "99,9" or "99.9 %". Anything else is NaN. */
export function percentOf(text: string): number {
  return /^\d+([.,]\d+)? ?%?$/.test(text.trim()) ? parseFloat(text.replace(',', '.')) : NaN;
}

/** `name` says where the text was given, such as "--target". */
export function readTarget(text: string, name: string): number {
  if (targetSchema.safeParse(percentOf(text)).success) return percentOf(text);
  throw new InputError(`${name} is "${text}". Give a percentage above 0 and below 100, such as 99.9.`);
}
