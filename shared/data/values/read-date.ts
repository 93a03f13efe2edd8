import { OperationError } from '../../core/errors.js';
import { quote } from '../../core/wording.js';
import { both, conventionReader, NO_READINGS, type Reader, type Readings } from './convention.js';
import { type DateValue, type Day, dayFrom, dayOf, formatDay, isInRange, weekdayOf } from './date-value.js';
import { type DateHabits, dateHabits } from './date-words.js';
import { visibleText } from './display.js';
import { splitTime, withTime } from './read-time.js';
import { readTimestamp } from './read-timestamp.js';

const LONGEST_DATE = 100;
/** Two-digit years below this are 20xx, as on current Windows. */
const CENTURY_PIVOT = 50;

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const ISO_BASIC = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?:\d\d)?)?$/;
const ISO_WEEK = /^(\d{4})-w(\d\d)-([1-7])$/;
const DOT_NET = /^\\?\/Date\((-?\d+)(?:[+-]\d{4})?\)\\?\/$/;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/;
const EAST_ASIAN = /^(\d{4})\s?[年년]\s?(\d\d?)\s?[月월]\s?(\d\d?)\s?[日일]$/;
const SHORT_MONTH = /^\s*(\p{L}{3,12})\.?[- ]'?(\d\d)\s*$/u;
const FILLERS = new Set(['st', 'nd', 'rd', 'th', 'of', 'the', 'de', 'er', 'г']);

/**
 * Dates in words: ISO 8601, RFC 2822, `/Date(ms)/`, and dates as people write them. Whether day or
 * month comes first is taken from the locale, else from the field's other values.
 */
export function dateReader(values: Iterable<unknown>, locale?: string): Reader<DateValue> {
  const habits = dateHabits(locale);
  const read = conventionReader({
    readings: (value) => dateReadings(value, habits),
    values,
    preset: habits.first === 'month' ? 0 : habits.first === 'day' ? 1 : undefined,
    onAmbiguous(value, monthFirst, dayFirst) {
      const [one, other] = [monthFirst, dayFirst].map((date) => formatDay(dayOf(date.wallClock)));
      throw new OperationError(
        'ambiguous_input',
        `${quote(value)} could mean ${String(one)} or ${String(other)}, and no other value settles it. ` +
          'Set "locale": en-US if the month comes first, en-GB if the day does.',
        { field: 'locale' },
      );
    },
  });
  let holdsMonths: boolean | undefined;
  return (value) => {
    const date = read(value);
    if (date) return date;
    const month = shortMonth(value, habits);
    if (!month || !(holdsMonths ??= showsMonths(values, habits))) return undefined;
    return withTime(dayFrom(fullYear(month.digits), month.number, 1), {});
  };
}

/** Excel's `Mar-24`, which could also be a day without its year. */
function shortMonth(value: unknown, { months }: DateHabits): { number: number; digits: string } | undefined {
  const [, word = '', digits = ''] = (typeof value === 'string' && SHORT_MONTH.exec(value)) || [];
  const number = months.get(word.toLowerCase());
  return number === undefined ? undefined : { number, digits };
}

/** Years repeat while months change, and can be larger than any day. */
function showsMonths(values: Iterable<unknown>, habits: DateHabits): boolean {
  const found = [...values].flatMap((value) => shortMonth(value, habits) ?? []);
  const months = new Set(found.map(({ number }) => number));
  const years = new Set(found.map(({ digits }) => Number(digits)));
  return [...years].some((year) => year > 31) || (months.size > 1 && years.size <= months.size);
}

/** A value read month first, and day first. */
function dateReadings(value: unknown, habits: DateHabits): Readings<DateValue> {
  if (typeof value !== 'string' || value.length > LONGEST_DATE) return NO_READINGS;
  const timestamp = readTimestamp(value);
  if (timestamp) return both(timestamp);
  const text = visibleText(value);

  const iso = ISO.exec(text) ?? ISO_BASIC.exec(text);
  if (iso) {
    const [, year, month, day, hour, minute, second, fraction, zone] = iso;
    return both(
      withTime(dayFrom(Number(year), Number(month), Number(day)), { hour, minute, second, fraction, zone }),
    );
  }
  if (!/\d/.test(text)) return NO_READINGS;

  const milliseconds = Number(DOT_NET.exec(text)?.[1]);
  if (isInRange(milliseconds)) return both({ wallClock: milliseconds, offset: 0, hasTime: true, ticks: 0 });

  const [date, time] = splitTime(text.toLowerCase());
  const [monthFirst, dayFirst] =
    numericDays(date, habits) ?? both(weekDay(date) ?? namedMonthDay(date, habits));
  if (monthFirst === dayFirst) return both(withTime(monthFirst, time));
  return [withTime(monthFirst, time), withTime(dayFirst, time)];
}

function numericDays(date: string, habits: DateHabits): Readings<Day> | undefined {
  const [, year, month, day] = EAST_ASIAN.exec(date) ?? [];
  if (year) return both(dayFrom(Number(year), Number(month), Number(day)));

  const [, first = '', separator, middle = '', last = ''] = NUMERIC.exec(date) ?? [];
  if (!separator) return undefined;
  // "1.10.12" is a version number; a dotted date with a short year has two digits in every part.
  if (separator === '.' && date.replace(/\D/g, '').length < 6) return NO_READINGS;
  if (first.length === 4 || (habits.first === 'year' && last.length <= 2)) {
    return last.length > 2 ? NO_READINGS : both(dayFrom(fullYear(first), Number(middle), Number(last)));
  }
  if (first.length > 2) return NO_READINGS;
  return [
    dayFrom(fullYear(last), Number(first), Number(middle)),
    dayFrom(fullYear(last), Number(middle), Number(first)),
  ];
}

/** An ISO week date, such as 2024-W18-5. Week 1 is the one that holds 4 January. */
function weekDay(date: string): Day | undefined {
  const [, year, week, weekday] = (ISO_WEEK.exec(date) ?? []).map(Number);
  const fourth = year && dayFrom(year, 1, 4);
  if (!year || fourth === undefined || !week || !weekday) return undefined;
  const monday = fourth - weekdayOf(fourth) + 1 + (week - 1) * 7;
  return monday + 3 <= (dayFrom(year, 12, 31) ?? 0) ? monday + weekday - 1 : undefined;
}

/** "Tue, 5 Mar 2024", "March 5th, 2024", "5-Mar-24", "2024 Mar 5", and "March 2024" for its first day. */
function namedMonthDay(date: string, { months, weekdays }: DateHabits): Day | undefined {
  if (/[^\p{L}\p{M}\d\s,./'-]/u.test(date)) return undefined;
  const words = (date.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => !FILLERS.has(word));
  const month = months.get(words.pop() ?? '');
  if (month === undefined || words.length > 1 || !words.every((word) => weekdays.has(word))) return undefined;

  const [first = '', second, third] = date.match(/\d+/g) ?? [];
  if (third !== undefined) return undefined;
  if (second === undefined) return first.length === 4 ? dayFrom(Number(first), month, 1) : undefined;
  const [day, year] = first.length === 4 ? [second, first] : [first, second];
  return day.length > 2 ? undefined : dayFrom(fullYear(year), month, Number(day));
}

/** 0, which is no year, unless there are two digits or four. */
function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length === 2) return year + (year < CENTURY_PIVOT ? 2000 : 1900);
  return digits.length === 4 ? year : 0;
}
