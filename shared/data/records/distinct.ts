import type { ListedField } from './field-list.js';
import { itemKeys, type KeyOptions } from './keys.js';
import { warnOfNearKeys } from './near-keys.js';

/** The first item with each key, and all the later ones. */
export function splitDuplicates(
  items: unknown[],
  fields: ListedField[],
  options: KeyOptions,
): { items: unknown[]; duplicates: unknown[] } {
  const seen = new Set<string>();
  const firsts: unknown[] = [];
  const duplicates: unknown[] = [];
  itemKeys(items, fields, options).forEach((key, position) => {
    (seen.has(key) ? duplicates : firsts).push(items[position]);
    seen.add(key);
  });
  warnOfNearKeys(seen, options.warn);
  return { items: firsts, duplicates };
}
