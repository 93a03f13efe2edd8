import { badInput, expected } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { isOmitted, type JsonRecord, ownValueIgnoringCase } from '../json/value.js';

export interface FileEntry {
  fileName?: string;
  metadata?: JsonRecord;
  bytes: Buffer;
}

/** An entry of a batch. Reading is put off so that a damaged one can fail alone. */
export interface PendingEntry {
  fileName?: string;
  read: () => Promise<FileEntry>;
}

/** `File 2, "a.pdf"`, to open a message. */
export function placeOfFile(index: number, fileName: string | undefined): string {
  return `File ${index + 1}${fileName ? `, ${quote(fileName)}` : ''}`;
}

/** For work that needs every file: the first that cannot be read is the fault of the input `field`. */
export async function readAll(entries: PendingEntry[], field: string): Promise<FileEntry[]> {
  if (entries.length === 0) throw badInput(`"${field}" is empty. Send at least one file.`, field);
  const files: FileEntry[] = [];
  for (const [index, entry] of entries.entries()) {
    try {
      files.push(await entry.read());
    } catch (error) {
      throw expected(error).at(placeOfFile(index, entry.fileName), field);
    }
  }
  return files;
}

// Our own names first, then those of existing apps and of the Forms and Outlook connectors and the Attachments control.
export const NAME_FIELDS = ['fileName', 'name', 'displayName'];
export const CONTENT_FIELDS = [
  'fileContent',
  'file',
  'fileBody',
  'contentBytes',
  'content',
  '$content',
  'Value',
];

/** The value of the first of those fields that has one. The designer sends "" for a field that was left alone, which is also how an empty file comes. */
export function firstGiven(entry: JsonRecord, names: string[]): unknown {
  const values = names.map((name) => ownValueIgnoringCase(entry, name));
  return values.find((value) => !isOmitted(value)) ?? values.find((value) => value === '');
}
