import type { Warn } from '../../core/warnings.js';
import type { TextFile } from '../../data/content/text-file.js';
import { type JsonRecord, setOwn } from '../../data/json/value.js';
import { Lists, type Place } from './lists.js';
import { isElement, readXml, textOf, type XmlElement } from './tree.js';

/** A document as JSON: attributes as `@name`, text beside them or beside elements as `#text`. */
export async function parseXml(
  file: TextFile,
  arrays: string[] | undefined,
  warn: Warn,
): Promise<JsonRecord> {
  const { root } = await readXml(file, warn);
  const lists = new Lists(root, arrays, (element) => element.name);
  lists.warnOfUnused(warn);

  const convert = (element: XmlElement, place: Place): unknown => {
    const text = textOf(element);
    const hasElements = element.children.some(isElement);
    if (!hasElements && element.attributes.length === 0) return text;

    const record: JsonRecord = {};
    for (const { name, value } of element.attributes) record[`@${name}`] = value;
    // White space between elements is layout.
    if (hasElements ? /[^ \t\r\n]/.test(text) : text !== '') record['#text'] = text;
    if (hasElements && record['#text'] !== undefined) {
      warn(
        `<${element.name}> has text between its elements. The text is joined in "#text", and its place among them is lost.`,
      );
    }
    return lists.fill(record, element, place, convert);
  };

  const data: JsonRecord = {};
  setOwn(data, root.name, convert(root, lists.root));
  return data;
}
