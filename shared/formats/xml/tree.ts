import { SaxesParser } from 'saxes';
import { badInput, overLimit } from '../../core/errors.js';
import { checkNesting, LIMITS } from '../../core/limits.js';
import { count, lineAndColumn } from '../../core/wording.js';
import { findFault } from './faults.js';

export interface XmlAttribute {
  /** As written, with its prefix. */
  name: string;
  local: string;
  uri: string;
  value: string;
}

export interface XmlElement {
  /** As written, with its prefix. */
  name: string;
  local: string;
  uri: string;
  attributes: XmlAttribute[];
  children: (XmlElement | string)[];
}

export interface XmlDocument {
  root: XmlElement;
  /** The text of each processing instruction, by its target. */
  instructions: Map<string, string>;
}

export const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

export function isElement(node: XmlElement | string): node is XmlElement {
  return typeof node !== 'string';
}

/** The text directly inside an element. */
export function textOf({ children }: XmlElement): string {
  return children.filter((child) => typeof child === 'string').join('');
}

export function childElements({ children }: XmlElement, local?: string): XmlElement[] {
  return children.filter(isElement).filter((child) => local === undefined || child.local === local);
}

/** The element and all those inside it, in the order of the file. */
export function* elementsIn(element: XmlElement): Generator<XmlElement> {
  const waiting = [element];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield next;
    for (const child of childElements(next).reverse()) waiting.push(child);
  }
}

/** The elements at a path of names without prefixes, such as `sheets/sheet`. */
export function elementsAt(element: XmlElement | undefined, path: string): XmlElement[] {
  return path
    .split('/')
    .reduce(
      (found, local) => found.flatMap((parent) => childElements(parent, local)),
      element ? [element] : [],
    );
}

/** An attribute without a namespace, unless `uri` gives one. */
export function attributeOf({ attributes }: XmlElement, local: string, uri = ''): string | undefined {
  return attributes.find((attribute) => attribute.local === local && attribute.uri === uri)?.value;
}

/** The namespaces that an element declares, by prefix. The default one has the prefix "". */
export function declaredNamespaces({ attributes }: XmlElement): [prefix: string, uri: string][] {
  return attributes
    .filter(({ name }) => /^xmlns(:|$)/.test(name))
    .map(({ name, value }) => [name.slice('xmlns:'.length), value]);
}

export function isNil(element: XmlElement): boolean {
  return /^\s*(true|1)\s*$/.test(attributeOf(element, 'nil', SCHEMA_INSTANCE) ?? '');
}

/** Whether an attribute holds data, unlike those that belong to XML itself. */
export function isDataAttribute({ name, uri }: XmlAttribute): boolean {
  return !/^xmlns(:|$)/.test(name) && uri !== SCHEMA_INSTANCE;
}

function checkNodes(total: number): void {
  if (total <= LIMITS.xmlNodes) return;
  throw overLimit(
    `The XML has more than the limit of ${count(LIMITS.xmlNodes, 'element')} and attributes. Send it in parts.`,
    'file',
  );
}

/** Counting the opening tags refuses a vast file long before parsing would. It stops where a `<` may be only text. */
function leastElements(text: string): number {
  let elements = 0;
  for (let at = text.indexOf('<'); at !== -1 && text[at + 1] !== '!'; at = text.indexOf('<', at + 1)) {
    if (text[at + 1] !== '/' && text[at + 1] !== '?' && ++elements > LIMITS.xmlNodes) break;
  }
  return elements;
}

/** No DTD is ever fetched or applied. */
export function readXml(text: string): XmlDocument {
  checkNodes(leastElements(text));
  const parser = new SaxesParser({ xmlns: true, position: false });
  const top: XmlElement = { name: '', local: '', uri: '', attributes: [], children: [] };
  const open = [top];
  const instructions = new Map<string, string>();
  // Editors and flows put blank lines above the declaration, where XML allows none.
  const blankLines = /^\s*/.exec(text)?.[0] ?? '';
  let nodes = 0;
  let justClosed = top;

  const addText = (part: string): void => void open.at(-1)?.children.push(part);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('processinginstruction', ({ target, body }) => instructions.set(target, body));
  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    throw badInput(
      'The XML declares entities in a DTD, which is refused as unsafe. Remove the DOCTYPE and write their text out.',
      'file',
    );
  });
  parser.on('opentag', ({ name, local, uri, attributes }) => {
    checkNesting(open.length, 'The XML');
    const element: XmlElement = { name, local, uri, attributes: Object.values(attributes), children: [] };
    checkNodes((nodes += 1 + element.attributes.length));
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => (justClosed = open.pop() ?? top));
  parser.on('error', ({ message }) => {
    const { at, cause } = findFault(text, blankLines.length + parser.position - 1, message, justClosed.name);
    throw badInput(`The XML is not well formed at ${lineAndColumn(text, at)}: ${cause}.`, 'file');
  });
  parser.write(text.slice(blankLines.length)).close();
  return { root: top.children.find(isElement) ?? top, instructions };
}
