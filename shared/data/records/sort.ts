import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { listing } from '../../core/wording.js';
import { isList, isRecord } from '../json/value.js';
import { type Ordering, orderValues } from '../values/order.js';
import type { Compare, Ranks } from '../values/ranks.js';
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
  const [first, ...others] = keys.map(({ name, get, suffix, descending }) => ({
    ...orderValues(items.map(get), { name, type: suffix, locale, warn, outcome: 'sorted last' }),
    descending: descending ?? direction === 'desc',
  }));
  if (!first) return Uint32Array.from(items.keys());

  // The first key deals the items into groups, and the others need only settle each group.
  const { order, ends } = countingSort(first.ranks(), first.descending);
  const compare = byKeys(others);
  let start = 0;
  for (const end of others.length > 0 ? ends : []) {
    if (end - start > 1) order.subarray(start, end).sort(compare);
    start = end;
  }
  return order;
}

function byKeys(keys: (Ordering & { descending: boolean })[]): Compare {
  return (a, b) => {
    for (const { lateness, compare, descending } of keys) {
      const isLate = lateness(a) > 0 || lateness(b) > 0;
      const difference = isLate ? lateness(a) - lateness(b) : descending ? compare(b, a) : compare(a, b);
      if (difference !== 0) return difference;
    }
    return a - b;
  };
}

function wholeItemKey(items: unknown[]): ListedField[] {
  const names = fieldNames(items);
  if (names.length <= 1 && !items.some(isList)) return [WHOLE_ITEM];
  const choices = items.some(isRecord)
    ? `The fields are ${listing(names)}.`
    : 'For lists, give a position, from 0.';
  throw badInput(`"by" must name the field to sort by. ${choices}`, 'by');
}

/** The indexes in order of rank, and where each rank's run of them ends. */
function countingSort(
  { rankOf, size }: Ranks,
  descending: boolean,
): { order: Uint32Array; ends: Uint32Array } {
  const buckets = descending ? rankOf.map((rank) => (rank >= size ? rank : size - 1 - rank)) : rankOf;
  const next = new Uint32Array(size + 2);
  for (const bucket of buckets) next[bucket] = (next[bucket] ?? 0) + 1;
  for (let bucket = 0, start = 0; bucket < next.length; bucket++) {
    const length = next[bucket] ?? 0;
    next[bucket] = start;
    start += length;
  }

  const order = new Uint32Array(buckets.length);
  buckets.forEach((bucket, index) => {
    const position = next[bucket] ?? 0;
    order[position] = index;
    next[bucket] = position + 1;
  });
  return { order, ends: next };
}
