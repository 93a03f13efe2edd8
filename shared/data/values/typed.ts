import { badInput, expected, type OperationError } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { isBlank } from '../json/value.js';
import { readBoolean } from './booleans.js';
import type { Reader } from './convention.js';
import type { DateValue } from './date-value.js';
import type { Decimal } from './numbers.js';
import { dateReader } from './read-date.js';

export const VALUE_TYPES = ['text', 'number', 'boolean', 'date'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

const EXPECTED = {
  number: 'a number such as 1234.5, written like the others in its field',
  boolean: 'yes, no, true or false',
  date: 'a date such as 2024-05-03, written like the others in its field',
};

export function misfit(value: unknown, type: keyof typeof EXPECTED): OperationError {
  const localeHint =
    type === 'boolean' ? '' : ' If "locale" is set, it must be the one that the value is written in.';
  return badInput(`${quote(value)} is not ${EXPECTED[type]}.${localeHint}`);
}

/** A reader that gives null for an empty value and refuses one that does not fit, naming its place. */
export function insisting<T>(
  read: Reader<T>,
  type: keyof typeof EXPECTED,
): (value: unknown, place: () => string) => T | null {
  return (value, place) => {
    if (isBlank(value)) return null;
    try {
      const typed = read(value);
      if (typed === undefined) throw misfit(value, type);
      return typed;
    } catch (error) {
      throw expected(error).at(place());
    }
  };
}

/** What to make of a value of each type. */
export interface Writers<T> {
  number: (value: Decimal) => T;
  boolean: (value: boolean) => T;
  date: (value: DateValue) => T;
}

interface TypedField {
  type: keyof typeof EXPECTED;
  values: Iterable<unknown>;
  locale: string | undefined;
  readNumber: Reader<Decimal>;
}

/** Reads a field's values as its type, and passes each to the writer for that type. */
export function typedReader<T>(
  { type, values, locale, readNumber }: TypedField,
  writers: Writers<T>,
): (value: unknown, place: () => string) => T | null {
  const writing =
    <V>(read: Reader<V>, write: (typed: V) => T): Reader<T> =>
    (value) => {
      const typed = read(value);
      return typed === undefined ? undefined : write(typed);
    };
  if (type === 'number') return insisting(writing(readNumber, writers.number), type);
  if (type === 'date') return insisting(writing(dateReader(values, locale), writers.date), type);
  return insisting(writing(readBoolean, writers.boolean), type);
}
