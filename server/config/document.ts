import { isUtf8 } from 'node:buffer';
import type { z } from 'zod';
import { InputError } from '../model/errors.js';
import { parseInput } from '../model/validate.js';
import { parseYaml, type YamlDocument } from '../model/yaml.js';
import { readUserFile } from './read-file.js';

const MAX_DOCUMENT_MEGABYTES = 10;

function decode(path: string, bytes: Buffer): string {
  // YAML allows UTF-16, which PowerShell writes. Without a byte-order mark, its zero bytes give it away.
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  if (isLittleEndian || isBigEndian) {
    return new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  }
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new InputError(
    `${path}:${line}: this line is not UTF-8, and its code page is ambiguous. Save the file as UTF-8.`,
  );
}

/** The text of a file, in any encoding that YAML allows. */
export function readText(path: string): string {
  return decode(path, readUserFile(path, MAX_DOCUMENT_MEGABYTES));
}

/** Opens a YAML or JSON file. */
export function openDocument(path: string): YamlDocument {
  return parseYaml(readText(path), path);
}

/** Reads a YAML or JSON file against a schema. A refusal names the file, the line and the mend. */
export function readDocument<Schema extends z.ZodType>(path: string, schema: Schema): z.output<Schema> {
  return openDocument(path).interpret((value) => parseInput(schema, value));
}
