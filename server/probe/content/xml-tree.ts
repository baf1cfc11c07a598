// Builds the tree that XPath walks, from the same parser that judged the body.
import { DOMImplementation, type Document, type Element, type Node } from '@xmldom/xmldom';
import { Parser } from 'htmlparser2';
import { createXmlParser } from '../media/xml.js';

const PRECEDING = 2;
const FOLLOWING = 4;

type Ranked = Node & { rank: number };

/** XPath sorts nodes with this, and xmldom's own walks over all their siblings each time. */
function compareByRank(this: Ranked, other: Ranked): number {
  return other.rank < this.rank ? PRECEDING : FOLLOWING;
}

function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

class TreeBuilder {
  readonly document: Document = new DOMImplementation().createDocument(null, '');
  /** The namespace that each prefix was first given, for the prefixes in an expression. */
  readonly namespaces = new Map([['xml', 'http://www.w3.org/XML/1998/namespace']]);
  private readonly open: { node: Node; scope: Map<string, string> }[];
  private count = 0;

  constructor() {
    this.open = [{ node: this.ranked(this.document), scope: new Map(this.namespaces) }];
  }

  openElement(name: string, attributes: Record<string, string>): void {
    const scope = this.scopeWith(attributes);
    const element = this.append(
      this.named(this.document.createElement('_'), name, scope.get(prefixOf(name))),
    );
    this.open.push({ node: element, scope });
    this.addAttributes(attributes);
  }

  addAttributes(attributes: Record<string, string>): void {
    const { node, scope } = this.open.at(-1)!;
    for (const [name, value] of Object.entries(attributes)) {
      const namespace = name.includes(':') ? scope.get(prefixOf(name)) : undefined;
      const attribute = this.named(this.document.createAttribute('_'), name, namespace);
      (node as Element).setAttributeNode(
        this.ranked(Object.assign(attribute, { name, value, nodeValue: value })),
      );
    }
  }

  closeElement(): void {
    this.open.pop();
  }

  addText(text: string): void {
    if (this.open.length === 1) return;
    const { lastChild, TEXT_NODE } = this.open.at(-1)!.node;
    if (lastChild?.nodeType === TEXT_NODE) lastChild.textContent += text;
    else this.append(this.document.createTextNode(text));
  }

  addComment(text: string): void {
    this.append(this.document.createComment(text));
  }

  private scopeWith(attributes: Record<string, string>): Map<string, string> {
    const inherited = this.open.at(-1)!.scope;
    const declared = Object.entries(attributes)
      .filter(([name]) => name === 'xmlns' || name.startsWith('xmlns:'))
      .map(([name, namespace]) => [name.slice('xmlns:'.length), namespace] as const);
    for (const [prefix, namespace] of declared) {
      if (!this.namespaces.has(prefix)) this.namespaces.set(prefix, namespace);
    }
    return declared.length > 0 ? new Map([...inherited, ...declared]) : inherited;
  }

  /** Names are set after creation, as xmldom refuses some that pages use, such as "@click". */
  private named<Named extends Node>(node: Named, name: string, namespaceURI: string | undefined): Named {
    const localName = name.slice(name.indexOf(':') + 1);
    const prefix = prefixOf(name) || null;
    return Object.assign(node, {
      nodeName: name,
      tagName: name,
      localName,
      prefix,
      namespaceURI: namespaceURI || null,
    });
  }

  private ranked<Added extends Node>(node: Added): Added {
    return Object.assign(node, { rank: this.count++, compareDocumentPosition: compareByRank });
  }

  private append<Added extends Node>(node: Added): Added {
    this.open.at(-1)!.node.appendChild(this.ranked(node));
    return node;
  }
}

export interface Tree {
  document: Document;
  namespaces: Map<string, string>;
}

export async function parseXmlTree(text: string): Promise<Tree> {
  const tree = new TreeBuilder();
  const parser = await createXmlParser();
  parser.on('opentag', ({ name, attributes }) =>
    tree.openElement(name, attributes as Record<string, string>),
  );
  parser.on('closetag', () => tree.closeElement());
  parser.on('text', (data) => tree.addText(data));
  parser.on('cdata', (data) => tree.addText(data));
  parser.on('comment', (data) => tree.addComment(data));
  parser.write(text).close();
  return tree;
}

export function parseHtmlTree(text: string): Tree {
  const tree = new TreeBuilder();
  // A page may leave out <html>, or go on after it. Like a browser, put everything in one.
  tree.openElement('html', {});
  new Parser({
    onopentag: (name, attributes) =>
      name === 'html' ? tree.addAttributes(attributes) : tree.openElement(name, attributes),
    onclosetag: (name) => name === 'html' || tree.closeElement(),
    ontext: (data) => tree.addText(data),
  }).end(text);
  return tree;
}
