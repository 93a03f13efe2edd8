import { badInput, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count, quote } from '../../core/wording.js';
import type { PendingEntry } from '../../data/content/file-entry.js';
import { readFile, SentFile } from '../../data/content/sent-file.js';
import { readTextFile } from '../../data/content/text-file.js';
import {
  isOmitted,
  isRecord,
  type JsonRecord,
  ownValueIgnoringCase,
  unwrapList,
} from '../../data/json/value.js';
import { fromJsonText } from '../../data/records/entries.js';
import { type Input, inputOf } from '../input.js';
import type { Schema } from '../schema.js';
import { record } from './collections.js';
import { readText } from './scalars.js';

/** The flow designer wraps whatever goes into a `byte` input in `base64()`. */
const BYTES: Schema = { type: 'string', format: 'byte' };

export const file = inputOf({ schema: BYTES, read: readFile, takesEmpty: true });

/** A file that the maker already holds as base64 or a data URI, which the designer must not encode again. */
export const encodedFile = inputOf({ schema: { type: 'string' }, read: readFile });

export const textFile = inputOf({ schema: BYTES, read: readTextFile, takesEmpty: true });

// Our own names first, then those of existing apps and of the Forms and Outlook connectors.
const NAME_FIELDS = ['fileName', 'name', 'displayName'];
const CONTENT_FIELDS = ['fileContent', 'fileBody', 'contentBytes', 'content', '$content'];

const metadata = record('Columns', 'Column values for this file, such as {"Inspector": "ann@example.com"}.')
  .optional()
  .advanced();

export function fileList(
  label: string,
  description: string,
  content: 'bytes' | 'dataUri',
): Input<PendingEntry[]> {
  const properties: Record<string, Schema> = {
    fileName: {
      type: 'string',
      'x-ms-summary': 'File name',
      description: 'The name of the file. A missing extension is taken from its content.',
    },
    fileContent: {
      ...(content === 'bytes' ? BYTES : { type: 'string' }),
      'x-ms-summary': 'File content',
      description: 'The file as base64 or a data URI.',
    },
    metadata: metadata.schema,
  };
  return inputOf({
    schema: { type: 'array', items: { type: 'object', properties, required: ['fileContent'] } },
    read(value, name) {
      const entries = splitEntries(value, name);
      if (entries.length <= LIMITS.batchFiles) return entries.map(toPendingEntry);
      throw overLimit(
        `"${name}" holds ${count(entries.length, 'file')}; the limit is ${LIMITS.batchFiles} a batch. Send several batches.`,
      );
    },
  })(label, description);
}

function splitEntries(value: unknown, name: string): unknown[] {
  if (value instanceof SentFile) {
    return /^[^|\0]{0,400}\|"?data:/.test(value.bytes.toString('latin1', 0, 512))
      ? splitPairs(value.utf8())
      : [value];
  }
  if (typeof value === 'string' && /^(?!\s*(\[\s*[{"]|\{\s*"))[^|]*\|/.test(value)) return splitPairs(value);
  const parsed = fromJsonText(value, name);
  const entries = unwrapList(parsed);
  if (entries) return entries;
  if (isRecord(parsed) || (typeof parsed === 'string' && /^"?(data|appres|blob):/i.test(parsed)))
    return [parsed];
  throw badInput(`"${name}" must be a list such as [{"fileName": "a.jpg", "fileContent": "…"}].`);
}

/** Takes apart `name|dataUri#name|dataUri#`. A name may hold `#`; a data URI holds neither mark. */
function splitPairs(text: string): unknown[] {
  const entries: unknown[] = [];
  for (let start = 0; text.slice(start, start + 64).trim() !== '';) {
    const bar = text.indexOf('|', start);
    if (bar === -1) return [...entries, { fileContent: text.slice(start).replace(/#\s*$/, '') }];
    const hash = text.indexOf('#', bar);
    const end = hash === -1 ? text.length : hash;
    entries.push({ fileName: text.slice(start, bar), fileContent: text.slice(bar + 1, end) });
    start = end + 1;
  }
  return entries;
}

function toPendingEntry(entry: unknown): PendingEntry {
  if (entry instanceof SentFile) return { fileName: entry.fileName, read: () => entry };
  if (!isRecord(entry)) return { read: () => ({ bytes: readFile(entry) }) };

  const first = (fields: string[]): unknown =>
    fields
      .map((field) => ownValueIgnoringCase(entry, field))
      .find((value) => value !== undefined && value !== null);
  const name = first(NAME_FIELDS);
  return {
    fileName: typeof name === 'string' ? name : undefined,
    read() {
      const content = first(CONTENT_FIELDS);
      if (content === undefined) throw badInput(noContent(entry));
      return {
        fileName: isOmitted(name) ? undefined : readText(name, 'fileName'),
        metadata: metadata.read(first(['metadata']), 'metadata'),
        bytes: readFile(content),
      };
    },
  };
}

function noContent(entry: JsonRecord): string {
  const link = ['link', 'url'].find((field) => ownValueIgnoringCase(entry, field));
  return link
    ? `The entry has a ${quote(link)} but no "fileContent". Links are never followed: add a Get file content action and send its output.`
    : 'The entry has no "fileContent".';
}
