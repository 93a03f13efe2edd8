import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { readBoolean } from './booleans.js';
import type { Reader } from './convention.js';
import { type DateValue, DAY, isInRange, SECOND } from './date-value.js';
import { entriesOf, plainValue } from './display.js';
import { type Decimal, flowNumberReader, numberReader } from './numbers.js';
import { dateReader } from './read-date.js';
import {
  digitsOf,
  guessSource,
  LEAST_USUAL_SERIAL,
  readCount,
  readUnsigned,
  type Source,
} from './read-digits.js';
import { readClockTime } from './read-time.js';

export interface ReadOptions {
  locale?: string;
  warn: Warn;
  /** What digits stand for where a date is wanted. */
  from?: Source;
  /** For the cells of a file, where `1234.5` is not a number in every locale, as it is in a flow. */
  isFromFile?: boolean;
}

/** What each value of one field means when a number, a date or a time is wanted. */
export interface ValueReader {
  number: Reader<Decimal>;
  boolean: Reader<boolean>;
  /** In words, or as digits. */
  date: Reader<DateValue>;
  /** Only a value that is a date and nothing else. */
  writtenDate: Reader<DateValue>;
  /** Only what could well stand among dates: also a serial or a Unix time, but not a 5. */
  likelyDate: Reader<DateValue>;
  /** Milliseconds after midnight, also from the fraction of a day that Excel gives. */
  time: Reader<number>;
}

/** The one way to read values. `values` are all those of the field, and settle how its numbers and dates are written. */
export function valueReader(values: Iterable<unknown>, options: ReadOptions): ValueReader {
  const { locale, warn, from = 'auto', isFromFile } = options;
  const plainValues = {
    *[Symbol.iterator]() {
      for (const value of values) yield* (entriesOf(value) ?? [value]).map(plainValue);
    },
  };
  const number = isFromFile ? numberReader(plainValues, locale) : flowNumberReader(plainValues, locale, warn);
  const writtenDate = dateReader(plainValues, locale);

  const date: Reader<DateValue> = (value) => {
    const written = writtenDate(value);
    const digits = written ? undefined : digitsOf(value, locale);
    if (digits === undefined) return written;
    const unsigned = from === 'auto' || from === 'iso' ? readUnsigned(digits, writtenDate) : undefined;
    const found = unsigned ?? readCount(digits, from, warn);
    if (!found || isInRange(found.wallClock)) return found;
    throw badInput(`${quote(value)} is not a date between the years 1 and 9999. Check "from".`);
  };

  const likelyDate: Reader<DateValue> = (value) => {
    const written = writtenDate(value);
    const digits = written ? undefined : digitsOf(value, locale);
    if (digits === undefined) return written;
    const isCount = Number(digits) >= LEAST_USUAL_SERIAL && guessSource(digits) !== undefined;
    return isCount ? date(value) : readUnsigned(digits, writtenDate);
  };

  const time: Reader<number> = (value) => {
    const days = Number(digitsOf(value));
    return days >= 0 && days < 1 ? Math.round((days * DAY) / SECOND) * SECOND : readClockTime(value);
  };

  const ofPlain =
    <T>(read: Reader<T>): Reader<T> =>
    (value) =>
      read(plainValue(value));
  return {
    number: ofPlain(number),
    boolean: ofPlain(readBoolean),
    date: ofPlain(date),
    writtenDate: ofPlain(writtenDate),
    likelyDate: ofPlain(likelyDate),
    time: ofPlain(time),
  };
}
