import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { type DateValue, isInRange, SECOND } from './date-value.js';
import { dateReader } from './read-date.js';
import { fromExcel, fromTicks, fromUnixMs } from './serials.js';
import { misfit } from './typed.js';

export const SOURCES = ['auto', 'iso', 'excel', 'excel1904', 'unix', 'unixMs', 'ticks'] as const;
export type Source = (typeof SOURCES)[number];

/** What a number is taken for, by the size that it stays under. */
const BY_SIZE: [under: number, source: Source][] = [
  [2_958_466, 'excel'], // the year 10000
  [1e11, 'unix'],
  [1e14, 'unixMs'],
  [1e17, 'auto'], // microseconds, or ticks of ancient times: too unsure to guess
  [Infinity, 'ticks'],
];
const NUMBER = /^\s*-?\d{1,20}([.,]\d{1,30})?([eE][+-]?\d\d?)?\s*$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?$/;

/** Reads the values of one field, which may mix dates in words with serials, Unix times or ticks. */
export function anyDateReader(
  values: Iterable<unknown>,
  from: Source,
  locale: string | undefined,
  warn: Warn,
): (value: unknown) => DateValue {
  const readText = dateReader(values, locale);
  const readCompact = (digits: string): DateValue | undefined =>
    COMPACT.test(digits)
      ? readText(digits.replace(COMPACT, digits.length > 8 ? '$1-$2-$3T$4:$5:$6' : '$1-$2-$3'))
      : undefined;

  return (value) => {
    const isNumber =
      typeof value === 'number' ||
      typeof value === 'bigint' ||
      (typeof value === 'string' && NUMBER.test(value));
    const digits = isNumber ? String(value).trim().replace(',', '.') : undefined;
    const date =
      digits === undefined
        ? readText(value)
        : ((from === 'auto' || from === 'iso' ? readCompact(digits) : undefined) ??
          readNumber(digits, from, warn));
    if (!date) throw misfit(value, 'date');
    if (!isInRange(date.wallClock))
      throw badInput(`${quote(value)} is not a date between the years 1 and 9999. Check "from".`);
    return date;
  };
}

function readNumber(digits: string, from: Source, warn: Warn): DateValue | undefined {
  const number = Number(digits);
  const source = from === 'auto' ? BY_SIZE.find(([under]) => Math.abs(number) < under)?.[1] : from;
  if (from === 'auto' && source === 'excel' && number >= 1000 && number < 10_000) {
    warn(
      'A number of four digits was read as an Excel serial, which makes it a day before 1928, and not as a year.',
    );
  }
  if (source === 'excel' || source === 'excel1904') return fromExcel(number, source, warn);
  if (source === 'unix' || source === 'unixMs')
    return fromUnixMs(source === 'unix' ? number * SECOND : number);
  if (source === 'ticks') return /^\d+$/.test(digits) ? fromTicks(BigInt(digits)) : undefined;
  throw badInput(
    `${digits} is a number, and it is not clear of what. Set "from" to excel, unix, unixMs or ticks.`,
  );
}
