import Big from 'big.js';
import type { Warn } from '../../core/warnings.js';
import { isBlank, isList, isRecord, isScalar, ownValue, type Scalar } from '../json/value.js';
import { readBoolean } from '../values/booleans.js';
import { addressOf, isPlumbing, nameOf } from '../values/display.js';
import { fits } from '../values/fit.js';
import { flowNumberReader } from '../values/numbers.js';
import { dateReader } from '../values/read-date.js';
import type { TimeZone } from '../values/time-zone.js';
import type { ValueType } from '../values/typed.js';

export interface Comparing {
  /** All of the field's values on each side, which settle how its numbers and dates are written. */
  sides: [Iterable<unknown>, Iterable<unknown>];
  type?: ValueType;
  locale?: string;
  timeZone: TimeZone;
  warn: Warn;
}

/** Tells whether one field of a source item and of a target item say the same, however each spells it. */
export function sameValue({
  sides,
  type,
  locale,
  timeZone,
  warn,
}: Comparing): (a: unknown, b: unknown) => boolean {
  const [numberA, numberB] = [
    flowNumberReader(sides[0], locale, warn),
    flowNumberReader(sides[1], locale, warn),
  ];
  const [dateA, dateB] = [dateReader(sides[0], locale), dateReader(sides[1], locale)];

  const sameScalar = (a: Scalar, b: Scalar): boolean => {
    if (String(a) === String(b)) return true;
    if (type === 'text') return false;
    const kinds = [typeof a, typeof b];
    if (type === 'boolean' || kinds.includes('boolean'))
      return readBoolean(a) !== undefined && readBoolean(a) === readBoolean(b);
    if (type === 'number' || kinds.includes('number') || kinds.includes('bigint')) {
      const [first, second] = [numberA(a), numberB(b)];
      return first !== undefined && second !== undefined && new Big(first).eq(second);
    }
    // Two dates written alike differ whichever part comes first, so there is no need to ask which does.
    const layout = (value: Scalar): string => String(value).replace(/\d/g, '0');
    if (
      (layout(a) === layout(b) && !/[+-]\d\d:?\d\d$|[a-z]{3}$/i.test(String(a))) ||
      !fits(a, dateA) ||
      !fits(b, dateB)
    )
      return false;
    const [first, second] = [dateA(a), dateB(b)];
    if (!first || !second) return false;
    return timeZone.momentOf(first) === timeZone.momentOf(second) && first.ticks === second.ticks;
  };

  const same = (a: unknown, b: unknown): boolean => {
    if (a === b) return true;
    if (isBlank(a) || isBlank(b)) return isBlank(a) && isBlank(b);
    if (isScalar(a) && isScalar(b)) return sameScalar(a, b);
    if (isList(a) || isList(b)) {
      const [first, second] = [asList(a), asList(b)];
      return first.length === second.length && first.every((entry, index) => same(entry, second[index]));
    }
    if (isRecord(a) && isRecord(b)) {
      const names = new Set([...Object.keys(a), ...Object.keys(b)]);
      return [...names].every((name) => isPlumbing(name) || same(ownValue(a, name), ownValue(b, name)));
    }
    // Text against a person, choice or lookup value.
    const [record, text] = isRecord(a) ? [a, String(b)] : [b, String(a)];
    return (
      isRecord(record) && (nameOf(record) === text || addressOf(record)?.toLowerCase() === text.toLowerCase())
    );
  };
  return same;
}

/** A cell holds several choices or people as `A; B`. */
function asList(value: unknown): unknown[] {
  if (isList(value)) return value;
  return typeof value === 'string'
    ? value
        .split(/;#?/)
        .map((entry) => entry.trim())
        .filter(Boolean)
    : [value];
}
