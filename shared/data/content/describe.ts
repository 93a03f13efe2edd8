import { sniffType } from './content-type.js';
import { holdsText } from './decode-text.js';

const KINDS: [extensions: RegExp, description: string][] = [
  [/^(xlsx|xlsm|xltx|xltm)$/, 'an Excel workbook'],
  [/^ods$/, 'an OpenDocument workbook'],
  [/^odt$/, 'an OpenDocument text'],
  [/^cfb$/, 'an older Excel workbook (.xls) or another Office file'],
  [/^(docx|docm|dotx|dotm)$/, 'a Word document'],
  [/^rtf$/, 'a Word document in rich text format (.rtf)'],
  [/^(pptx|pptm|ppsx)$/, 'a PowerPoint presentation'],
  [/^pdf$/, 'a PDF'],
  [/^(zip|gz|7z|rar)$/, 'a compressed archive (.$1)'],
  [/^cab$/, 'a cabinet archive, such as an InfoPath template (.xsn)'],
];

/** What a file is, for a message that refuses it: "a PDF", "a web page", "empty". */
export async function describeFile(bytes: Buffer): Promise<string> {
  if (bytes.length === 0) return 'empty';
  const type = await sniffType(bytes);
  const known = KINDS.find(([extensions]) => extensions.test(type?.extension ?? ''));
  if (type && known) return type.extension.replace(...known);
  if (type?.contentType.startsWith('image/')) return 'a picture';
  if (!holdsText(bytes)) return `a binary file${type ? ` (.${type.extension})` : ''}`;
  const opening = bytes.toString('latin1', 0, 2048).replaceAll('\0', '');
  if (/<(!doctype html|html|table)\b/i.test(opening)) return 'a web page';
  return /^\W{0,3}<[?\w]/.test(opening) ? 'XML' : 'plain text';
}
