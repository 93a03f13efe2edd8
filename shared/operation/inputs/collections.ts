import { badInput, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count, quote } from '../../core/wording.js';
import { isList, isRecord, type JsonRecord, unwrapList } from '../../data/json/value.js';
import { fromJsonText, fromJsonTextIfValid, readEntries } from '../../data/records/entries.js';
import { type Input, inputOf } from '../input.js';
import { readText } from './scalars.js';

function readList(value: unknown, name: string): unknown[] {
  const parsed = fromJsonText(value, name);
  const found = unwrapList(parsed);
  if (found) return found;
  throw badInput(`"${name}" must be a list, such as the "value" of Get items, but it is ${quote(parsed)}.`);
}

export const list = inputOf({ schema: { type: 'array', items: {} }, read: readList });

export const record = inputOf({
  schema: {},
  read(value, name): JsonRecord {
    const parsed = fromJsonText(value, name);
    if (isRecord(parsed)) return parsed;
    throw badInput(`"${name}" must be an object, such as {"Name": "value"}, but it is ${quote(parsed)}.`);
  },
});

export const anything = inputOf({ schema: {}, read: fromJsonText });

function readNames(value: unknown, name: string): string[] {
  const entries = readEntries(value, name, (text) => text.split(','));
  if (entries.length > LIMITS.columns)
    throw overLimit(`"${name}" has more than the limit of ${count(LIMITS.columns, 'name')}.`);
  if (entries.length === 0 && !isList(value) && value !== '[]') {
    throw badInput(`"${name}" holds no names. Write them like this: Dept, Due.`);
  }
  // Power Apps turns a list of texts into records with one field, Value.
  return entries.map((entry) => readText(isRecord(entry) ? (entry.Value ?? entry) : entry, name));
}

/** Names separated by commas, or a list of them when a name holds a comma. An empty list counts as omitted. */
export function names(label: string, description: string): Input<string[] | undefined> {
  return inputOf({
    schema: { type: 'string' },
    read(value, name) {
      const entries = readNames(value, name);
      return entries.length > 0 ? entries : undefined;
    },
  })(label, description).optional();
}

export const requiredNames = inputOf({
  schema: { type: 'string' },
  read(value, name) {
    const entries = readNames(value, name);
    if (entries.length === 0) throw badInput(`"${name}" is an empty list. Name at least one field.`);
    return entries;
  },
});

/** Headings in the order of their columns, or an object that gives a heading for a field's name. */
export const headings = inputOf({
  schema: { type: 'string' },
  read(value, name): string[] | JsonRecord {
    const parsed = fromJsonTextIfValid(value, name);
    return isRecord(parsed) && !unwrapList(parsed) ? parsed : readNames(parsed, name);
  },
});
