import { badInput } from '../../core/errors.js';
import { checkResultItems } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { listing } from '../../core/wording.js';
import { type ListedField, typedFields } from './field-list.js';
import { fieldNames, WHOLE_ITEM } from './fields.js';
import { EMPTY_KEY, type KeyOptions } from './keys.js';
import { checkPaired, pairedKeys } from './paired-keys.js';

export const JOIN_KINDS = ['inner', 'left', 'full', 'anti', 'cross'] as const;

export interface Join extends Omit<KeyOptions, 'warn'> {
  left: unknown[];
  right: unknown[];
  on?: string[];
  rightOn?: string[];
  kind: (typeof JOIN_KINDS)[number];
}

export interface Pair {
  left: unknown;
  right: unknown;
}

const NO_MATCH = -1;
const ADVICE = 'Join on a key that repeats less, or send fewer items.';

/** Pairs in the order of the left list. They are counted before any is made. */
export function joinItems(join: Join, warn: Warn): Pair[] {
  const { left, right, kind } = join;
  if (kind === 'cross') {
    if (join.on ?? join.rightOn)
      warn('A cross join pairs every item with every other, so "on" was not used.');
    checkResultItems(left.length * right.length, 'Send fewer items.');
    return left.flatMap((one) => right.map((other) => ({ left: one, right: other })));
  }

  const leftFields = keyFields(left, join.on, 'on');
  const hasOwnKey = join.rightOn !== undefined || fieldNames(right.slice(0, 1)).length === 0;
  const rightFields = hasOwnKey ? keyFields(right, join.rightOn, 'rightOn') : keyFields(right, join.on, 'on');
  if (left.length > 0 && right.length > 0) checkPaired(leftFields, 'on', rightFields, 'rightOn');
  const [leftKeys, rightKeys] = pairedKeys(
    [
      { items: left, fields: leftFields },
      { items: right, fields: rightFields },
    ],
    { ...join, warn },
    true,
  );

  const byKey = new Map<string, number[]>();
  rightKeys.forEach((keys, position) => {
    for (const key of keys) {
      const sharing = byKey.get(key);
      if (sharing) sharing.push(position);
      else if (key !== EMPTY_KEY) byKey.set(key, [position]);
    }
  });

  const [none, alone] = [[], [NO_MATCH]];
  const partners = leftKeys.map((keys): number[] => {
    const matches =
      keys.length === 1
        ? byKey.get(keys[0] ?? EMPTY_KEY)
        : [...new Set(keys.flatMap((key) => byKey.get(key) ?? []))];
    if (matches?.length) return kind === 'anti' ? none : matches;
    return kind === 'inner' ? none : alone;
  });
  const matched = new Set(kind === 'full' ? leftKeys.flat().filter((key) => key !== EMPTY_KEY) : []);
  const leftOver =
    kind === 'full'
      ? right.filter((_, position) => !rightKeys[position]?.some((key) => matched.has(key)))
      : [];
  checkResultItems(
    partners.reduce((total, { length }) => total + length, leftOver.length),
    ADVICE,
  );

  const pairs: Pair[] = [];
  partners.forEach((others, position) => {
    for (const other of others) pairs.push({ left: left[position], right: right[other] ?? null });
  });
  for (const other of leftOver) pairs.push({ left: null, right: other });
  return pairs;
}

/** Plain values are their own key. */
function keyFields(items: unknown[], entries: string[] | undefined, input: string): ListedField[] {
  if (entries) return typedFields(entries, items, input);
  const names = fieldNames(items);
  if (names.length === 0) return [WHOLE_ITEM];
  throw badInput(
    `"${input}" must name the field to match by, unless "kind" is cross. The fields are ${listing(names)}.`,
    input,
  );
}
