import { expected } from '../../core/errors.js';
import { checkListItems } from '../../core/limits.js';
import { isEnvelope, SentFile } from '../content/sent-file.js';
import { parseJson } from '../json/parse.js';
import { isList, isOmitted, isRecord, isScalar, type JsonRecord, unwrapList } from '../json/value.js';
import { isPlumbing } from '../values/display.js';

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
  const entries = isScalar(parsed)
    ? split(String(parsed))
    : unwrapRows((unwrapList(parsed) ?? [parsed]).flat());
  checkListItems(entries.length, `"${name}"`);
  return entries
    .map((entry) => (typeof entry === 'string' ? entry.trim() : entry))
    .filter((entry) => !isOmitted(entry));
}

/** The list that was picked into one item of the designer's list editor, or else the list as it is. */
export function unwrapPicked(items: unknown[]): unknown[] {
  const [only] = items;
  const isBody = isRecord(only) && Object.keys(only).every((name) => name === 'value' || isPlumbing(name));
  const inner = isBody ? only.value : only;
  return items.length === 1 && isList(inner) && inner.every(isRecord) ? inner : items;
}

/** The records in rows that are all `{"Value": {…}}`, as Power Apps sends a collection, or else the rows as they are. */
export function unwrapRows(items: unknown[]): unknown[] {
  const isWrapped = (item: unknown): item is { Value: JsonRecord } =>
    isRecord(item) && isRecord(item.Value) && !isEnvelope(item.Value) && Object.keys(item).length === 1;
  return items.length > 0 && items.every(isWrapped) ? items.map(({ Value }) => Value) : items;
}
