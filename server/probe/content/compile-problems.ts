// Tries each expression and schema of a monitor, so that a bad one is refused before any check.
import type { Assertion } from '../../model/monitor/assertion.js';
import { type FieldPath, messageOf, type Problem } from '../../model/base/errors.js';
import { askedTypesOf } from '../../model/monitor/kinds/http.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { loadSchemas } from '../media/protobuf.js';
import { loadRegex } from './compare.js';
import { loadCss, loadJsonPath, loadXpath } from './subjects.js';

const MAX_CAUSE_CHARACTERS = 150;

type Trial = [path: FieldPath, attempt: () => Promise<unknown>, hint: string];

const EXPRESSIONS = {
  jsonPath: {
    compile: async (path: string) => (await loadJsonPath()).compileJsonPath(path),
    hint: 'Write a JSONPath (RFC 9535), such as "$.items[0].stock".',
  },
  xpath: {
    async compile(expression: string) {
      const { parseXmlTree, selectXpath } = await loadXpath();
      // An unknown function shows only when it is called.
      selectXpath(expression, await parseXmlTree('<a/>'));
    },
    hint: 'Write an XPath 1.0 expression, such as "/items/item/@stock".',
  },
  css: {
    compile: async (selector: string) => (await loadCss()).compileCss(selector),
    hint: 'Write a CSS selector, such as "main > h1".',
  },
  matches: {
    compile: async (pattern: string) => (await loadRegex()).compileRegex(pattern),
    hint: 'Write a regular expression with no look-around and no back-references.',
  },
};

function* expressionTrials(
  assertions: Iterable<[string | number, Assertion]> = [],
  parent: FieldPath,
): Generator<Trial> {
  for (const [index, assertion] of assertions) {
    for (const [field, { compile, hint }] of Object.entries(EXPRESSIONS)) {
      const text = assertion[field as keyof typeof EXPRESSIONS];
      if (text !== undefined) yield [[...parent, index, field], () => compile(text), hint];
    }
  }
}

function* trialsOf(monitor: Pick<Monitor, 'as' | 'expect' | 'steps'>): Generator<Trial> {
  for (const [index, step] of monitor.steps?.entries() ?? []) {
    yield* expressionTrials(Object.entries(step.save ?? {}), ['steps', index, 'save']);
    for (const [path, ...rest] of trialsOf(step)) yield [['steps', index, ...path], ...rest];
  }
  yield* expressionTrials(monitor.expect?.entries(), ['expect']);
  for (const [index, { expect, proto, message = '' }] of askedTypesOf(monitor).entries()) {
    yield* expressionTrials(expect?.entries(), ['as', index, 'expect']);
    if (proto === undefined) continue;
    const compile = async () => (await loadSchemas()).compileProto(proto);
    yield [['as', index, 'proto'], compile, 'Give one .proto file that defines every type it uses.'];
    const findMessage = () =>
      compile().then(
        (root) => root.lookupType(message),
        () => null,
      );
    yield [['as', index, 'message'], findMessage, 'Name a message in the proto, such as "shop.Products".'];
  }
}

export async function compileProblems(monitor: Pick<Monitor, 'as' | 'expect' | 'steps'>): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [path, attempt, hint] of trialsOf(monitor)) {
    await attempt().catch((error) => {
      const cause = messageOf(error).replace(/\s+/g, ' ').trim().slice(0, MAX_CAUSE_CHARACTERS);
      problems.push({ path, found: `is not valid (${cause})`, hint });
    });
  }
  return problems;
}
