import { badInput, type OperationError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { listing, quote, suggestion } from '../../core/wording.js';
import { isBlank, isList, isRecord, type JsonRecord, ownValue, ownValueIgnoringCase } from '../json/value.js';
import { isPlumbing } from '../values/display.js';

/** Gives an item's value for one field, or nothing if the item lacks it. */
export type Getter = (item: unknown) => unknown;

export interface Field {
  name: string;
  get: Getter;
}

/** For lists of plain values, which have no fields. */
export const WHOLE_ITEM: Field = { name: 'Value', get: (item) => item };

/** The one way to find a field: the exact key, else a path, else either of them ignoring case. */
export function getter(name: string): Getter {
  const cuts = [...name.slice(0, 10 * LIMITS.nesting).matchAll(/[./]/g)].map(({ index }) => index);

  // A key may hold dots itself, so every way to cut the path is tried.
  const walk = (
    value: unknown,
    from: number,
    lookUp: (record: JsonRecord, key: string) => unknown,
  ): unknown => {
    if (isList(value)) {
      const found = value.map((entry) => walk(entry, from, lookUp)).filter((entry) => entry !== undefined);
      return found.length > 0 ? found.flat() : undefined;
    }
    if (!isRecord(value)) return undefined;
    let found = lookUp(value, name.slice(from));
    for (const cut of cuts) {
      if (found !== undefined) break;
      if (cut > from) found = walk(lookUp(value, name.slice(from, cut)), cut + 1, lookUp);
    }
    return found === undefined && from > 0 && isList(value.results)
      ? walk(value.results, from, lookUp)
      : found;
  };

  return (item) => {
    if (isList(item)) return /^\d+$/.test(name) ? item[Number(name)] : undefined;
    const exact = isRecord(item) ? ownValue(item, name) : undefined;
    if (exact !== undefined) return exact;
    const byPath = cuts.length > 0 ? walk(item, 0, ownValue) : undefined;
    return byPath === undefined ? walk(item, 0, ownValueIgnoringCase) : byPath;
  };
}

/** Whether the items could have the field. Nothing is known of a path below a field that is always empty. */
export function hasField(items: unknown[], name: string): boolean {
  const get = getter(name);
  if (items.length === 0 || items.some((item) => get(item) !== undefined)) return true;
  const heads = items.map(getter(name.replace(/[./].*/s, '')));
  return heads.some((head) => head !== undefined) && heads.every(isBlank);
}

/** A field that some item has. `input` is the input that names it. */
export function findField(items: unknown[], name: string, input: string): Field {
  if (hasField(items, name)) return { name, get: getter(name) };
  throw unknownField(items, name, input);
}

export function unknownField(items: unknown[], name: string, input: string, advice = ''): OperationError {
  const head = name.replace(/[./].*/s, '');
  const nested = fieldNames(items.flatMap(getter(head))).map((inner) => `${head}.${inner}`);
  const known = [...nested, ...fieldNames(items)];
  const there =
    known.length > 0
      ? `The fields are ${listing(known)}.`
      : 'The items are plain values, which have no fields.';
  return badInput(
    `"${input}" names ${quote(name)}, but no item has that field.${suggestion(name, known)} ${there}${advice}`,
    input,
  );
}

/** The fields of all the items, in the order first seen, without those that connectors add for themselves. */
export function fieldNames(items: unknown[]): string[] {
  const names = new Set<string>();
  for (const item of items) {
    if (isRecord(item)) for (const name of Object.keys(item)) names.add(name);
  }
  return [...names].filter((name) => !isPlumbing(name));
}

/** A field's values, worked out afresh each time that they are walked. */
export function valuesOf(items: unknown[], get: Getter): Iterable<unknown> {
  return {
    *[Symbol.iterator]() {
      for (const item of items) yield get(item);
    },
  };
}
