import type { Warn } from '../../core/warnings.js';
import type { JsonRecord } from '../../data/json/value.js';
import { Lists, type Place } from './lists.js';
import { isElement, readXml, textOf, type XmlElement } from './tree.js';

/** A document as JSON: attributes as `@name`, text beside them or beside elements as `#text`. */
export function parseXml(text: string, arrays: string[] | undefined, warn: Warn): JsonRecord {
  const { root } = readXml(text);
  const lists = new Lists(root, arrays, (element) => element.name);
  lists.warnOfUnused(warn);
  const convert = (element: XmlElement, place: Place): unknown => {
    const own = ownContent(element, warn);
    return typeof own === 'string' ? own : lists.fill(own, element, place, convert);
  };
  return Object.fromEntries([[root.name, convert(root, lists.root)]]);
}

/** An element without the elements inside it: just its text, if it has nothing else. */
export function ownContent(element: XmlElement, warn: Warn): JsonRecord | string {
  if (!element.children.some(isElement) && element.attributes.length === 0) return textOf(element);
  const record: JsonRecord = {};
  for (const { name, value } of element.attributes) record[`@${name}`] = value;
  return addText(record, element, warn);
}

export function addText(record: JsonRecord, element: XmlElement, warn: Warn): JsonRecord {
  const text = textOf(element);
  const hasElements = element.children.some(isElement);
  // White space between elements is layout.
  if (hasElements ? !/[^ \t\r\n]/.test(text) : text === '') return record;
  record['#text'] = text;
  if (hasElements) {
    warn(
      `<${element.name}> has text between its elements. The text is joined in "#text", and its place among them is lost.`,
    );
  }
  return record;
}
