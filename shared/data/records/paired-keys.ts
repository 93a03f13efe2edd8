import { badInput } from '../../core/errors.js';
import { count } from '../../core/wording.js';
import { addressOf } from '../values/display.js';
import type { ListedField } from './field-list.js';
import type { Field } from './fields.js';
import { combinations, combineKeys, keyEntries, type KeyOptions, keyReader, type KeyReader } from './keys.js';
import { warnOfNearKeys } from './near-keys.js';

export interface Side {
  items: unknown[];
  fields: ListedField[];
}

/** For one field of one list: gives the keys under which an item can be found. */
type Matcher = (item: unknown, position: number) => string[];

/**
 * The keys of each item of two lists that are matched field by field. With `opensLists`, an item that holds several
 * lookups has a key for each, unless the other list's items hold several too.
 */
export function pairedKeys(
  sides: [Side, Side],
  options: KeyOptions,
  opensLists: boolean,
): [string[][], string[][]] {
  const keysOf = ({ items, fields }: Side, other: Side): string[][] => {
    const matchers = fields.map((field, index): Matcher => {
      const partner = other.fields[index] ?? field;
      const [ours, theirs] = [survey(items, field), survey(other.items, partner)];
      const typed = { ...field, suffix: field.suffix ?? partner.suffix };
      const read = keyReader(items, typed, options, theirs.hasNames);
      // An address is the same in any letter case, and a person's key is its address in lower case.
      const keyOf: KeyReader =
        theirs.hasPeople && !ours.hasNames ? (...given) => read(...given).toLowerCase() : read;
      return opensLists && ours.hasLists && !theirs.hasLists
        ? (item, position) => [...new Set(keyEntries(field.get(item)).map((entry) => keyOf(entry, position)))]
        : (item, position) => [keyOf(field.get(item), position)];
    });
    return items.map((item, position) =>
      combinations(matchers.map((match) => match(item, position))).map(combineKeys),
    );
  };

  const [left, right] = [keysOf(sides[0], sides[1]), keysOf(sides[1], sides[0])];
  warnOfNearKeys(new Set(left.flat()), options.warn, new Set(right.flat()));
  return [left, right];
}

function survey(
  items: unknown[],
  { get }: Field,
): { hasLists: boolean; hasPeople: boolean; hasNames: boolean } {
  let [hasLists, hasPeople, hasText, hasAddresses] = [false, false, false, false];
  for (const item of items) {
    const value = get(item);
    if (typeof value === 'string' && value !== '')
      [hasText, hasAddresses] = [true, hasAddresses || value.includes('@')];
    if (typeof value !== 'object') continue;
    const entries = keyEntries(value);
    hasLists ||= entries.length > 1;
    hasPeople ||= addressOf(entries[0]) !== undefined;
  }
  return { hasLists, hasPeople, hasNames: hasText && !hasAddresses && !hasPeople };
}

/** Refuses two field lists that cannot be paired one to one. */
export function checkPaired(
  first: unknown[],
  firstInput: string,
  second: unknown[],
  secondInput: string,
): void {
  if (first.length === second.length) return;
  throw badInput(
    `"${firstInput}" names ${count(first.length, 'field')} and "${secondInput}" names ${second.length}. ` +
      'They are paired in order, so they must name as many.',
    secondInput,
  );
}
