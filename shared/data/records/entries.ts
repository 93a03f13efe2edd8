import { expected } from '../../core/errors.js';
import { checkListItems } from '../../core/limits.js';
import { SentFile } from '../content/sent-file.js';
import { parseJson } from '../json/parse.js';
import { isOmitted, isScalar, unwrapList } from '../json/value.js';

const JSON_OPENING = /^\s*[[{]/;

/** The value that JSON text spells, as Power Fx `JSON()` and `string()` in a flow send it. */
export function fromJsonText(value: unknown, name: string): unknown {
  const sent = value instanceof SentFile ? value.utf8() : value;
  return typeof sent === 'string' && JSON_OPENING.test(sent)
    ? parseJson(sent.trimStart(), `"${name}"`)
    : sent;
}

/** The same where text that only looks like JSON, such as `[Draft] Title`, is a value too. */
export function fromJsonTextIfValid(value: unknown, name: string): unknown {
  try {
    return fromJsonText(value, name);
  } catch (error) {
    if (expected(error).status === 400) return value;
    throw error;
  }
}

/** A list, or text that `split` takes apart. Empty entries are left out. */
export function readEntries(value: unknown, name: string, split: (text: string) => string[]): unknown[] {
  const parsed = fromJsonTextIfValid(value, name);
  const entries = isScalar(parsed) ? split(String(parsed)) : (unwrapList(parsed) ?? [parsed]);
  checkListItems(entries.length, `"${name}"`);
  return entries
    .map((entry) => (typeof entry === 'string' ? entry.trim() : entry))
    .filter((entry) => !isOmitted(entry));
}
