import { createRequire } from 'node:module';
import { memoByText } from '../../runtime/memo.js';
import type { Tree } from './xml-tree.js';

const REMEMBERED_EXPRESSIONS = 1000;

interface Value {
  /** Only a set of nodes has one. */
  size?: number;
  stringValue(): string;
}

interface NodeSet {
  nodes: unknown[];
  members?: Set<unknown>;
  size: number;
  tree: unknown;
  add(node: unknown): void;
}

// The package's own types would bring the browser's globals into all of the server's code.
const xpath: {
  parse(expression: string): { evaluate(options: object): Value };
  XNodeSet: { prototype: NodeSet };
  NodeTest: { nameSpaceMatches(prefix: string | null, context: unknown, node: unknown): boolean };
} = createRequire(import.meta.url)('xpath');

// The library compares each new node with all before it, which takes minutes for `//item` in a large feed.
xpath.XNodeSet.prototype.add = function (node) {
  this.members ??= new Set(this.nodes);
  if (this.members.has(node)) return;
  this.members.add(node);
  this.size = this.nodes.push(node);
  this.tree = null;
};

// Its own option for this covers only a default namespace, and would have `/Envelope` miss <soap:Envelope>.
const { nameSpaceMatches } = xpath.NodeTest;
xpath.NodeTest.nameSpaceMatches = (prefix, context, node) =>
  !prefix || nameSpaceMatches(prefix, context, node);

const compileXpath = memoByText(REMEMBERED_EXPRESSIONS, (expression) => xpath.parse(expression));

/** The text of the first node, or of the value of an expression such as `count(//item)`. */
export function selectXpath(expression: string, { document, namespaces }: Tree): string | undefined {
  const value = compileXpath(expression).evaluate({
    node: document,
    // A prefix that the document does not declare matches nothing.
    namespaces: (prefix: string) => namespaces.get(prefix) ?? `undeclared:${prefix}`,
  });
  return value.size === 0 ? undefined : value.stringValue().trim();
}
