import { childElements, isElement, type XmlElement } from './tree.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML cannot hold, even as a reference. */
export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function characterReference(character: string): string {
  return ENTITIES[character] ?? `&#${String(character.codePointAt(0))};`;
}

/** Text for an element or an attribute. A parser would change line ends and tabs unless they are references. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\r\n\t]/g, characterReference);
}

export function writeXml(node: XmlElement | string): string {
  if (!isElement(node)) return node.replace(/[&<>\r]/g, characterReference);
  const content = node.children.map(writeXml).join('');
  return content === '' ? startTag(node, '/>') : `${startTag(node)}${content}</${node.name}>`;
}

export function startTag({ name, attributes }: XmlElement, ending = '>'): string {
  return `<${name}${attributes.map((attribute) => ` ${attribute.name}="${escapeXml(attribute.value)}"`).join('')}${ending}`;
}

/** Sets an attribute by its name as written, or with no value removes it. */
export function setAttribute(element: XmlElement, name: string, value: string | number | undefined): void {
  const present = element.attributes.find((attribute) => attribute.name === name);
  if (value === undefined) element.attributes = element.attributes.filter((other) => other !== present);
  else if (present) present.value = String(value);
  else element.attributes.push({ name, local: name.replace(/.*:/, ''), uri: '', value: String(value) });
}

/** A new element in the namespace of another, and with its prefix. */
export function newElement(
  { name, uri }: XmlElement,
  local: string,
  attributes: Record<string, string | number | undefined> = {},
  children: XmlElement['children'] = [],
): XmlElement {
  const element = { name: name.replace(/[^:]*$/, local), local, uri, attributes: [], children };
  for (const [key, value] of Object.entries(attributes)) setAttribute(element, key, value);
  return element;
}

/** A parent's child of that name. If there is none, one is put before the first child that must come after it. */
export function ensureChild(parent: XmlElement, local: string, followers: RegExp): XmlElement {
  const [present] = childElements(parent, local);
  if (present) return present;
  const child = newElement(parent, local);
  const position = parent.children.findIndex((node) => isElement(node) && followers.test(node.local));
  parent.children.splice(position === -1 ? parent.children.length : position, 0, child);
  return child;
}
