import { badInput } from '../../core/errors.js';
import { sniffType } from './content-type.js';
import { holdsText } from './decode-text.js';
import type { TextFile } from './text-file.js';

const KINDS: [extensions: RegExp, description: string][] = [
  [/^(xlsx|xlsm|xltx|xltm)$/, 'an Excel workbook'],
  [/^ods$/, 'an OpenDocument workbook'],
  [/^cfb$/, 'an older Excel workbook (.xls) or another Office file'],
  [/^(docx|docm|rtf)$/, 'a Word document'],
  [/^pdf$/, 'a PDF'],
  [/^(zip|gz|7z|rar)$/, 'a compressed archive'],
  [/^cab$/, 'a cabinet archive, such as an InfoPath template (.xsn)'],
];

/** Says what a file is when it is not the text that was asked for. `wanted` is "CSV" or "XML". */
export async function refuseBinary(file: TextFile, wanted: string): Promise<void> {
  const bytes = typeof file === 'string' ? Buffer.from(file.slice(0, 4096)) : file.bytes;
  const isText = holdsText(bytes);
  if (isText && !/^(%PDF-|\{\\rtf|PK\W\W)/.test(bytes.toString('latin1', 0, 8))) return;

  const type = await sniffType(bytes);
  // One stray control character does not make a table binary, but a share of them does.
  // eslint-disable-next-line no-control-regex
  const controls = bytes.toString('latin1', 0, 4096).match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (!type && (isText || controls <= Math.max(1, Math.min(bytes.length, 4096) / 100))) return;

  const known = KINDS.find(([extensions]) => extensions.test(type?.extension ?? ''))?.[1];
  const kind =
    known ??
    (type?.contentType.startsWith('image/')
      ? 'a picture'
      : `a binary file${type ? ` (.${type.extension})` : ''}`);
  throw badInput(
    `The file is ${kind}, not ${wanted}. Save or export it as ${wanted}, and send that.`,
    'file',
  );
}
