import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, type YAMLError } from 'yaml';
import { describeProblem, type FieldPath, InputError, messageOf, type Problem } from './errors.js';

/** Enough for every monitor of a large file to share settings, and too few for an alias bomb. */
const MAX_ALIAS_COUNT = 20_000;
const SYNTAX_MENDS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  DUPLICATE_KEY: 'Keep one of the two.',
  MULTIPLE_DOCS: 'Remove the "---" line, or split the file.',
};

export interface YamlDocument {
  /** Hands the content to `read`, and puts the file and line before each problem that it throws. */
  interpret<Value>(read: (content: unknown) => Value): Value;
  /** The error for problems that were found later, each with its file and line. */
  locate(problems: Problem[]): InputError;
}

/** Where a field stands, or else the nearest thing around it. */
function offsetOf(document: Document, path: FieldPath): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parentPath = path.slice(0, -1);
  const parent = document.getIn(parentPath, true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, parentPath);
}

function contentOf(document: Document, fileName: string): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIAS_COUNT }) ?? {};
  } catch (error) {
    throw new InputError(`${fileName}: ${messageOf(error)}. Check its anchors (&name) and aliases (*name).`);
  }
}

/** Parses YAML, and so JSON too. `fileName` is only for messages. */
export function parseYaml(text: string, fileName: string): YamlDocument {
  const lineCounter = new LineCounter();
  // Without prettyErrors, a message does not quote the line, which may hold a secret.
  const options = { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' } as const;
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), options);
  const place = (offset: number): string => `${fileName}:${Math.max(1, lineCounter.linePos(offset).line)}`;

  const [syntaxError] = document.errors;
  if (syntaxError) {
    const mend =
      SYNTAX_MENDS[syntaxError.code] ?? 'Check the indentation, brackets and quotes near this line.';
    throw new InputError(`${place(syntaxError.pos[0])}: ${syntaxError.message.split(';')[0]}. ${mend}`);
  }
  const locate = (problems: Problem[]): InputError => {
    const lines = problems.map((one) => `${place(offsetOf(document, one.path))}: ${describeProblem(one)}`);
    return new InputError(lines.join('\n'), problems);
  };
  return {
    locate,
    interpret(read) {
      try {
        return read(contentOf(document, fileName));
      } catch (error) {
        throw error instanceof InputError && error.problems.length > 0 ? locate(error.problems) : error;
      }
    },
  };
}
