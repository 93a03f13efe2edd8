import { badInput, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { count } from '../../core/wording.js';
import { isList, isRecord, ownValue } from '../json/value.js';
import { VALUE_TYPES, type ValueType } from '../values/typed.js';
import { type Field, fieldNames, findField, getter, hasField, WHOLE_ITEM } from './fields.js';
import { foldName } from './names.js';

/** An entry of a field list, such as `Due:date desc`. */
export interface Entry<Suffix extends string = ValueType> {
  name: string;
  suffix?: Suffix;
  descending?: boolean;
}

export type ListedField<Suffix extends string = ValueType> = Entry<Suffix> & Field;

const SYNONYMS = new Map(
  Object.entries({
    string: 'text',
    int: 'number',
    integer: 'number',
    decimal: 'number',
    bool: 'boolean',
    datetime: 'date',
    currency: 'money',
    url: 'link',
    hyperlink: 'link',
    average: 'avg',
  }),
);

/** Takes an entry apart. `isName` says whether some text is a name as it stands, as "Item Desc" may be. */
export function parseEntry<Suffix extends string>(
  text: string,
  suffixes: readonly Suffix[],
  isName: (text: string) => boolean = () => false,
): Entry<Suffix> {
  const direction = /[\s:](asc|desc)(ending)?$/i.exec(text);
  const hasDirection = direction !== null && !isName(text);
  const rest = hasDirection ? text.slice(0, direction.index).trimEnd() : text;
  const descending = hasDirection ? direction[1]?.toLowerCase() === 'desc' : undefined;

  const colon = rest.lastIndexOf(':');
  const word = rest
    .slice(colon + 1)
    .trim()
    .toLowerCase();
  const suffix = suffixes.find((known) => known === (SYNONYMS.get(word) ?? word));
  if (colon === -1 || suffix === undefined || isName(rest)) return { name: rest, descending };
  return { name: rest.slice(0, colon).trimEnd(), suffix, descending };
}

/** What to add to a message about an entry whose word after the colon is not one of the known ones. */
export function suffixAdvice(name: string, suffixes: readonly string[]): string {
  return name.includes(':') ? ` After a colon, write one of: ${suffixes.join(', ')}.` : '';
}

/** The fields that a field list names. Without `warn`, some item must have each. */
export function readFieldList<Suffix extends string>(
  entries: string[],
  items: unknown[],
  input: string,
  suffixes: readonly Suffix[],
  warn?: Warn,
): ListedField<Suffix>[] {
  if (entries.length * items.length > LIMITS.cells) throw tooManyCells(input);
  let names: string[] | undefined;
  const isName = (text: string): boolean =>
    (names ??= fieldNames(items)).includes(text) ||
    (/\s(asc|desc)$/i.test(text) && names.map(foldName).includes(foldName(text)));
  return entries.map((text) => {
    const entry = parseEntry(text, suffixes, isName);
    const meansWholeItem = /^(value)?$/i.test(entry.name) && !items.some(isRecord);
    if (meansWholeItem) return { ...entry, ...WHOLE_ITEM };
    if (hasField(items, entry.name)) return { ...entry, get: getter(entry.name) };
    if (hasField(items, text)) return { name: text, get: getter(text) };
    return { ...entry, ...findField(items, entry.name, input, warn, suffixAdvice(entry.name, suffixes)) };
  });
}

export function typedFields(entries: string[], items: unknown[], input: string, warn?: Warn): ListedField[] {
  return readFieldList(entries, items, input, VALUE_TYPES, warn);
}

/** The columns of a table: those listed, else every field that any item has. */
export function tableColumns(
  entries: string[] | undefined,
  items: unknown[],
  input: string,
  warn: Warn,
): ListedField[] {
  if (entries) return typedFields(entries, items, input, warn);
  const filled = items.filter((item) => item !== null);
  if (filled.length > 0 && !filled.some(isRecord) && !filled.every(isList)) return [WHOLE_ITEM];
  const stray = items.findIndex((item) => item !== null && isRecord(item) !== isRecord(filled[0]));
  if (stray !== -1)
    throw badInput(
      `The items mix objects and other values, first at item ${stray + 1}. Make them all objects.`,
      'items',
    );

  const width = filled.reduce<number>((widest, row) => Math.max(widest, isList(row) ? row.length : 0), 0);
  const names = fieldNames(items);
  const total = width + names.length;
  if (total > LIMITS.columns)
    throw overLimit(`The items have more than the limit of ${count(LIMITS.columns, 'column')}.`, 'items');
  if (total * items.length > LIMITS.cells) throw tooManyCells('items');
  return [
    ...Array.from({ length: width }, (_, index) => ({
      name: `column${index + 1}`,
      get: getter(String(index)),
    })),
    // Exact keys only: here "name" and "Name" are two columns.
    ...names.map((name): Field => ({
      name,
      get: (item) => (isRecord(item) ? ownValue(item, name) : undefined),
    })),
  ];
}

function tooManyCells(input: string): Error {
  return overLimit(
    `The items times their fields pass the limit of ${count(LIMITS.cells, 'value')}. Send fewer of either.`,
    input,
  );
}
