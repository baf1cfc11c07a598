import {
  type Document,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { describeProblem, type FieldPath, InputError, messageOf, type Problem } from './errors.js';

/** Enough for every monitor of a large file to share settings, and too few for an alias bomb. */
const MAX_ALIAS_COUNT = 20_000;
const MAX_DEPTH = 200;
const TOO_DEEP = `it is nested more than ${MAX_DEPTH} levels deep`;
const MAX_VALUES = 3_000_000;
const EXACT_FIELDS = ['equals', 'contains', 'notContains', 'atLeast', 'atMost'];
const SYNTAX_HINTS: Partial<Record<YAMLError['code'], string>> = {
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

/** Aliases can make a small file stand for an endless or enormous one, which no reader could walk. */
function requireBounded(content: unknown): void {
  let count = 0;
  function walk(value: unknown, depth: number): void {
    if (depth > MAX_DEPTH) throw new Error(`${TOO_DEEP}, or holds itself`);
    if (++count > MAX_VALUES)
      throw new Error(`it stands for more than ${MAX_VALUES.toLocaleString('en')} values`);
    if (typeof value === 'object' && value !== null)
      for (const inner of Object.values(value)) walk(inner, depth + 1);
  }
  walk(content, 0);
}

/** An assertion may compare with an identifier that has more digits than a number keeps. */
function keepLongNumbersAsText(document: Document): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !isScalar(value) || !EXACT_FIELDS.includes(String(key.value))) return;
      const isWhole = typeof value.value === 'number' && /^[+-]?\d+$/.test(value.source ?? '');
      if (isWhole && !Number.isSafeInteger(value.value)) value.value = value.source;
    },
  });
}

function contentOf(document: Document, fileName: string): unknown {
  try {
    const content: unknown = document.toJS({ maxAliasCount: MAX_ALIAS_COUNT }) ?? {};
    requireBounded(content);
    return content;
  } catch (error) {
    const fault = error instanceof RangeError ? TOO_DEEP : messageOf(error);
    throw new InputError(`${fileName}: ${fault}. Check its anchors (&name) and aliases (*name).`);
  }
}

/** A line up to its value: the indentation, list dashes, and a field's name with the space after it. */
const LINE_START = /^[ \u00a0]*(?:-[ \u00a0]+)*(?:[\w-]+:[ \u00a0]+)?/gm;
const FOREIGN_COMMENT = /^[ \t]*\/[/*]/m;
const CODE_FENCE = /^```\w*[ \t]*$/gm;

/** Text from a web page or a chat comes with no-break spaces, which YAML takes for letters, and in a code fence. */
function normalise(text: string): string {
  const lines = text.replace(/\r\n?/g, '\n').replace(CODE_FENCE, '');
  return lines.includes('\u00a0')
    ? lines.replace(LINE_START, (start) => start.replaceAll('\u00a0', ' '))
    : lines;
}

/** Null if it is nested so deeply that the parser runs out of stack, which it may throw or list as an error. */
function parseWithinStack(source: string, options: Parameters<typeof parseDocument>[1]): Document | null {
  try {
    const document = parseDocument(source, options);
    return document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION') ? null : document;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** Parses YAML, and so JSON too. `fileName` is only for messages. */
export function parseYaml(text: string, fileName: string): YamlDocument {
  const lineCounter = new LineCounter();
  // Without prettyErrors, a message does not quote the line, which may hold a secret.
  const options = { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' } as const;
  const source = normalise(text);
  const document = parseWithinStack(source, options);
  if (!document) throw new InputError(`${fileName}: ${TOO_DEEP}. Check its brackets and indentation.`);
  const place = (offset: number): string => `${fileName}:${Math.max(1, lineCounter.linePos(offset).line)}`;

  // YAML would read it as a part of the next field's name.
  const comment = /\.json$/i.test(fileName) && FOREIGN_COMMENT.exec(source);
  if (comment) throw new InputError(`${place(comment.index)}: JSON has no comments. Remove this one.`);
  const [syntaxError] = document.errors;
  if (syntaxError) {
    const hint =
      SYNTAX_HINTS[syntaxError.code] ?? 'Check the indentation, brackets and quotes near this line.';
    throw new InputError(`${place(syntaxError.pos[0])}: ${syntaxError.message.split(';')[0]}. ${hint}`);
  }
  // The parser would drop the tag and go on, so that a password such as "!pass word" lost its start.
  const tag = document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (tag)
    throw new InputError(
      `${place(tag.pos[0])}: a value starts with "!", which YAML reads as a tag. Put it in quotes.`,
    );

  if (/\d{16}/.test(source)) keepLongNumbersAsText(document);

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
