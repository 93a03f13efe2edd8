import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { listing } from '../../core/wording.js';
import { isList, isRecord } from '../json/value.js';
import { orderValues } from '../values/order.js';
import type { Ranks } from '../values/ranks.js';
import { type ListedField, typedFields } from './field-list.js';
import { fieldNames, WHOLE_ITEM } from './fields.js';

export interface SortOptions {
  by?: string[];
  direction: 'asc' | 'desc';
  locale?: string;
}

/** The items' indexes after a stable sort in which misfits, then empty values, go last, whichever the direction. */
export function sortedIndexes(items: unknown[], options: SortOptions, warn: Warn): Uint32Array {
  const keys = options.by ? typedFields(options.by, items, 'by', warn) : wholeItemKey(items);
  return orderOf(items, keys, options, warn);
}

export function sortByFields(
  items: unknown[],
  keys: ListedField[],
  options: SortOptions,
  warn: Warn,
): unknown[] {
  return Array.from(orderOf(items, keys, options, warn), (index) => items[index]);
}

function orderOf(
  items: unknown[],
  keys: ListedField[],
  { direction, locale }: SortOptions,
  warn: Warn,
): Uint32Array {
  const orderings = keys.map(({ name, get, suffix, descending }) => ({
    ranks: orderValues(items.map(get), { name, type: suffix, locale, warn, outcome: 'sorted last' }).ranks(),
    descending: descending ?? direction === 'desc',
  }));
  // Each pass keeps the order of equal items, so the last key goes first.
  const unsorted: Uint32Array = new Uint32Array(items.length).map((_, index) => index);
  return orderings.reduceRight(
    (order, { ranks, descending }) => countingSort(order, ranks, descending),
    unsorted,
  );
}

function wholeItemKey(items: unknown[]): ListedField[] {
  const names = fieldNames(items);
  if (names.length <= 1 && !items.some(isList)) return [WHOLE_ITEM];
  const choices = items.some(isRecord)
    ? `The fields are ${listing(names)}.`
    : 'For lists, give a position, from 0.';
  throw badInput(`"by" must name the field to sort by. ${choices}`, 'by');
}

/** The same indexes in order of rank. */
function countingSort(indexes: Uint32Array, { rankOf, size }: Ranks, descending: boolean): Uint32Array {
  const buckets = descending ? rankOf.map((rank) => (rank >= size ? rank : size - 1 - rank)) : rankOf;
  const next = new Uint32Array(size + 2);
  for (const bucket of buckets) next[bucket] = (next[bucket] ?? 0) + 1;
  for (let bucket = 0, start = 0; bucket < next.length; bucket++) {
    const length = next[bucket] ?? 0;
    next[bucket] = start;
    start += length;
  }

  const order = new Uint32Array(indexes.length);
  for (const index of indexes) {
    const bucket = buckets[index] ?? 0;
    const position = next[bucket] ?? 0;
    order[position] = index;
    next[bucket] = position + 1;
  }
  return order;
}
