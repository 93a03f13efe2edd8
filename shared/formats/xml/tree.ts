import { isAscii, isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { badInput, overLimit } from '../../core/errors.js';
import { checkNesting, LIMITS } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { count, lineAndColumn, quote } from '../../core/wording.js';
import { decodeTextFile } from '../../data/content/decode-text.js';
import { refuseBinary } from '../../data/content/refuse-binary.js';
import type { TextFile } from '../../data/content/text-file.js';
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

export function isElement(node: XmlElement | string): node is XmlElement {
  return typeof node !== 'string';
}

/** The text directly inside an element. */
export function textOf({ children }: XmlElement): string {
  return children.filter((child) => typeof child === 'string').join('');
}

/** Reads a file in the encoding that it declares. No DTD is ever fetched or applied. */
export async function readXml(file: TextFile, warn: Warn): Promise<XmlDocument> {
  await refuseBinary(file, 'XML');
  const { text } = await decodeTextFile(file, { stated: declaredEncoding(file, warn) }, warn);
  if (!/^\s*</.test(text)) {
    const found =
      text.trim() === '' ? 'is empty' : `starts with ${quote(text.trim().slice(0, 30))}, not with a tag`;
    throw badInput(`The file is not XML: it ${found} (line 1).`, 'file');
  }
  checkNodes(leastElements(text));
  return buildTree(text);
}

function declaredEncoding(file: TextFile, warn: Warn): string | undefined {
  if (typeof file === 'string') return undefined;
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(
    file.bytes.toString('latin1', 0, 256),
  )?.[1];
  // It was readable a byte at a time, so "utf-16" is left over from before the text was saved again.
  if (declared === undefined || /^utf-?(16|32)/i.test(declared)) return undefined;
  const isLabelledUtf8 = /^utf-?8$/i.test(file.charset ?? '');
  if (/^utf-?8$/i.test(declared) || isAscii(file.bytes) || !isUtf8(file.bytes)) return declared;
  // Legacy text with letters beyond ASCII is hardly ever valid UTF-8 by chance.
  if (!isLabelledUtf8)
    warn(`The file declares the encoding ${quote(declared)} but is saved as UTF-8, and was read as that.`);
  return 'utf-8';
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

function buildTree(text: string): XmlDocument {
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
