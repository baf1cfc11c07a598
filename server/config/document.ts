import type { z } from 'zod';
import { decodeDocument } from '../model/base/decode-document.js';
import { parseInput } from '../model/base/validate.js';
import { parseYaml, type YamlDocument } from '../model/base/yaml.js';
import { readUserFile } from './read-file.js';

const MAX_DOCUMENT_MEGABYTES = 10;

/** The text of a file, in any encoding that YAML allows. */
export function readText(path: string): string {
  return decodeDocument(path, readUserFile(path, MAX_DOCUMENT_MEGABYTES));
}

/** Opens a YAML or JSON file. */
export function openDocument(path: string): YamlDocument {
  return parseYaml(readText(path), path);
}

/** Reads a YAML or JSON file against a schema. A refusal names the file, the line and the mend. */
export function readDocument<Schema extends z.ZodType>(path: string, schema: Schema): z.output<Schema> {
  return openDocument(path).interpret((value) => parseInput(schema, value));
}
