import type { Warn } from '../../core/warnings.js';
import type { TextFile } from '../../data/content/text-file.js';
import type { JsonRecord } from '../../data/json/value.js';
import { Lists, type Place } from '../xml/lists.js';
import { isElement, readXml, textOf, type XmlAttribute, type XmlElement } from '../xml/tree.js';
import { type FormFile, FormFiles } from './form-files.js';
import { isRichText, richTextHtml } from './rich-text.js';

export interface Form {
  template: { name: string | null; solutionVersion: string | null; href: string | null };
  fields: JsonRecord;
  files: FormFile[];
}

const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';
const PEOPLE_PICKER = 'http://schemas.microsoft.com/office/infopath/2007/PartnerControls';

export async function readForm(
  file: TextFile,
  { arrays, includeContent }: { arrays?: string[]; includeContent: boolean },
  warn: Warn,
): Promise<Form> {
  const { root, instructions } = await readXml(file, warn);
  const solution = instructions.get('mso-infoPathSolution');
  if (solution === undefined) warn('The file names no InfoPath template, so it was read as plain XML.');

  const lists = new Lists(root, arrays, (element) => element.local);
  lists.warnOfUnused(warn);
  const files = new FormFiles(warn);

  const group = (element: XmlElement, place: Place, path: string): JsonRecord => {
    const below = (name: string): string => (path === '' ? name : `${path}/${name}`);
    const record: JsonRecord = {};
    for (const { local, value } of element.attributes.filter(isField))
      record[`@${local}`] = files.take(value, below(`@${local}`));
    const text = textOf(element);
    if (text.trim() !== '') record['#text'] = files.take(text, path);
    return lists.fill(record, element, place, (child, childPlace, position) =>
      field(child, childPlace, below(position === undefined ? child.local : `${child.local}[${position}]`)),
    );
  };

  const field = (element: XmlElement, place: Place, path: string): unknown => {
    if (isRichText(element))
      return richTextHtml(element, (base64) => encodeURIComponent(files.takePicture(base64, path) ?? ''));
    const hasElements = element.children.some(isElement);
    if (!hasElements && element.attributes.some(isNil) && textOf(element).trim() === '') {
      return element.attributes.some(isField) ? { ...group(element, place, path), '#text': null } : null;
    }
    return hasElements || element.attributes.some(isField)
      ? group(element, place, path)
      : files.take(textOf(element), path);
  };

  listPeople(root, lists.root);
  const fields = group(root, lists.root, '');
  const setting = (name: string): string | null =>
    new RegExp(`(?:^|\\s)${name}\\s*=\\s*(["'])(.*?)\\1`)
      .exec(solution ?? '')?.[2]
      ?.replaceAll('&amp;', '&') ?? null;
  return {
    template: { name: setting('name'), solutionVersion: setting('solutionVersion'), href: setting('href') },
    fields,
    files: await files.list(includeContent),
  };
}

/** A people picker can always hold several people, so one that holds a single person is a list too. */
function listPeople(element: XmlElement, place: Place): void {
  for (const child of element.children.filter(isElement)) {
    const childPlace = place.children.get(child.local) ?? place;
    if (child.uri === PEOPLE_PICKER && child.local === 'Person') childPlace.repeats = true;
    listPeople(child, childPlace);
  }
}

function isNil({ uri, local, value }: XmlAttribute): boolean {
  return uri === SCHEMA_INSTANCE && local === 'nil' && /^(true|1)$/.test(value);
}

/** A form's fields may be attributes too, unlike those that belong to XML itself. */
function isField({ name, uri }: XmlAttribute): boolean {
  return !/^(xmlns(:|$)|xml:)/.test(name) && uri !== SCHEMA_INSTANCE;
}
