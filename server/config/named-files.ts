// The files that nines.yaml names: certificates, keys and protobuf schemas.
import { dirname, resolve } from 'node:path';
import { type FieldPath, InputError } from '../model/base/errors.js';
import { markedIn } from '../model/base/marks.js';
import { withValues } from '../model/secrets/secrets.js';
import { configSchema } from '../model/service/config.js';
import { readText } from './document.js';

/** PEM or protobuf source that stands in the file itself, or came from a variable. */
const INLINE_TEXT = /-----BEGIN |\n.|\bmessage\s+\w+\s*\{/;

function readNamedFile(file: string, path: FieldPath): string {
  try {
    return readText(file);
  } catch (error) {
    throw error instanceof InputError ? InputError.at(path, error.message) : error;
  }
}

/** Swaps each path for the text of its file. Paths are relative to the config file. */
export function withNamedFiles(content: unknown, configPath: string): unknown {
  const texts = new Map<string, string>();
  const files = markedIn(configSchema, content).flatMap(({ path, value, marks }) => {
    if (!marks.file || typeof value !== 'string' || value === '' || INLINE_TEXT.test(value)) return [];
    if (!texts.has(value)) texts.set(value, readNamedFile(resolve(dirname(configPath), value), path));
    return { path, value: texts.get(value)! };
  });
  return withValues(content, files);
}
