import {
  configure,
  type Entry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js';
import { badInput, type OperationError, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/wording.js';

/** With room for folders and litter. */
const MOST_ENTRIES = 4 * LIMITS.archiveFiles;

// This runs in a worker already.
configure({ useWebWorkers: false });

/** What an archive lists, one by one, so that a vast list can be refused early. `what` is the subject of a message. */
export async function listArchive(bytes: Buffer, what: string): Promise<Entry[]> {
  const entries: Entry[] = [];
  try {
    // Names are made safe by those who use them.
    const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), {
      filenameValidation: 'tolerant',
    });
    for await (const entry of reader.getEntriesGenerator()) if (entries.push(entry) > MOST_ENTRIES) break;
  } catch {
    throw badInput(`${what} is damaged or cut off. Get the file again, and send it whole.`, 'file');
  }
  if (entries.length <= MOST_ENTRIES) return entries;
  throw tooManyFiles(what);
}

export function tooManyFiles(what: string): OperationError {
  return overLimit(
    `${what} holds more than the limit of ${count(LIMITS.archiveFiles, 'file')}. Send a smaller one.`,
    'file',
  );
}

export async function writeArchive(fill: (writer: ZipWriter<Uint8Array>) => Promise<void>): Promise<Buffer> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { extendedTimestamp: false, dataDescriptor: false });
  await fill(writer);
  const bytes = await writer.close();
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
