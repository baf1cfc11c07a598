import type { Document } from 'yaml';
import { importLate } from '../../runtime/import-late.js';
import { messageOf } from '../../model/base/errors.js';
import { Failure } from '../../net/failure.js';
import { plainIntegers } from '../content/numbers.js';
import type { MediaFormat } from './format.js';

const MAX_ALIAS_COUNT = 10_000;
const TYPES = ['application/yaml', 'text/yaml', 'application/x-yaml'];

const loadYaml = importLate(() => import('yaml'));

type Library = Awaited<ReturnType<typeof loadYaml>>;

/** Refuses repeated keys, as the parser's own test for them takes quadratic time, and makes integers plain. */
function tidyDocument({ visit, isScalar }: Library, document: Document): void {
  visit(document, {
    Scalar(_, scalar) {
      scalar.value = plainIntegers(null, scalar.value);
    },
    Map(_, { items }) {
      const keys = items.map(({ key }) => (isScalar(key) ? key.value : key));
      if (new Set(keys).size < keys.length) throw new Error('a mapping has the same key twice');
    },
  });
}

function parseDocuments(library: Library, text: string): unknown[] {
  const lineCounter = new library.LineCounter();
  const options = {
    lineCounter,
    merge: true,
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  } as const;
  return library.parseAllDocuments(text, options).map((document) => {
    const [error] = document.errors;
    if (error) {
      // The error's message may quote a piece of the body.
      const fault = error.code.toLowerCase().replaceAll('_', ' ');
      throw new Error(`${fault} at line ${lineCounter.linePos(error.pos[0]).line}`);
    }
    tidyDocument(library, document);
    return document.toJS({ maxAliasCount: MAX_ALIAS_COUNT });
  });
}

export const yaml: MediaFormat = {
  name: 'yaml',
  asks: 'application/yaml',
  suffix: '.yaml',
  accepts: (type) => TYPES.includes(type) || type.endsWith('+yaml'),
  quickBytes: 0,
  async decode(body) {
    const [library, text] = [await loadYaml(), await body.strictText()];
    try {
      const documents = parseDocuments(library, text);
      return { data: documents.length > 1 ? documents : documents[0] };
    } catch (error) {
      throw new Failure('malformed', `The body is not YAML: ${messageOf(error)}.`);
    }
  },
};
