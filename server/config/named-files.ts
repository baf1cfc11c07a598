// The files that nines.yaml names: certificates, keys and protobuf schemas.
import { dirname, resolve } from 'node:path';
import { type FieldPath, InputError } from '../model/base/errors.js';
import { mapTexts } from '../model/base/json-walk.js';
import { readText } from './document.js';

const FILE_FIELD = /^services\/\d+\/monitors\/\d+\/(tls\/(ca|cert|key)|as\/\d+\/proto)$/;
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
  return mapTexts(content, (text, path) => {
    if (path.length !== 6 && path.length !== 7) return text;
    if (!FILE_FIELD.test(path.join('/')) || text === '' || INLINE_TEXT.test(text)) return text;
    if (!texts.has(text)) texts.set(text, readNamedFile(resolve(dirname(configPath), text), path));
    return texts.get(text);
  });
}
