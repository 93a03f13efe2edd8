import type { Field } from './fields.js';
import { combineKeys, keyOf } from './keys.js';

/** The first item with each key, and all the later ones. */
export function splitDuplicates(
  items: unknown[],
  fields: Field[],
  ignoreCase: boolean,
): { items: unknown[]; duplicates: unknown[] } {
  const seen = new Set<string>();
  const firsts: unknown[] = [];
  const duplicates: unknown[] = [];
  for (const item of items) {
    const key = combineKeys(fields.map(({ get }) => keyOf(get(item), ignoreCase)));
    (seen.has(key) ? duplicates : firsts).push(item);
    seen.add(key);
  }
  return { items: firsts, duplicates };
}
