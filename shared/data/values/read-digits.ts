import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import type { Reader } from './convention.js';
import { type DateValue, SECOND } from './date-value.js';
import { visibleText } from './display.js';
import { usesDecimalComma } from './numbers.js';
import { fromExcel, fromTicks, fromUnixMs } from './serials.js';

export const SOURCES = ['auto', 'iso', 'excel', 'excel1904', 'unix', 'unixMs', 'ticks'] as const;
export type Source = (typeof SOURCES)[number];

/** What a number is taken for, by its size. Each range ends with the year 2199; Unix times begin in 1973. */
const BY_SIZE: [least: number, under: number, source: Source | 'fileTime'][] = [
  [0, 109_575, 'excel'],
  [1e8, 7_258_118_400, 'unix'],
  [1e11, 7_258_118_400_000, 'unixMs'],
  [1.17e17, 1.89e17, 'fileTime'],
  [5e17, 6.939_371_52e17, 'ticks'],
];
/** Active Directory and NTFS count ticks from 1601. */
const TICKS_AT_1601 = 504_911_232_000_000_000n;
/** Smaller serials are days before 1928, which a number seldom means. */
export const LEAST_USUAL_SERIAL = 10_000;

const NUMBER = /^-?\d{1,20}([.,]\d{1,30})?([eE][+-]?\d\d?)?$/;
const YEAR_FIRST = /^((?:19|20|21)\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d)?)?$/;
const YEAR_LAST = /^(\d\d)(\d\d)((?:19|20)\d\d)$/;

/** A value that is only a number, in JSON's notation. A serial shown as `45,435` is that, and no day in 1900. */
export function digitsOf(value: unknown, locale?: string): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'string') return undefined;
  const isDotted = locale !== undefined && usesDecimalComma(locale);
  const grouped = isDotted ? /^(\d\d)[.\s](\d{3}(,\d+)?)$/ : /^(\d\d)[,\s](\d{3}(\.\d+)?)$/;
  const text = visibleText(value).replace(grouped, '$1$2');
  return NUMBER.test(text) ? text.replace(',', '.') : undefined;
}

/** `20240503` or `23052024`, a date written without its signs. */
export function readUnsigned(digits: string, readWritten: Reader<DateValue>): DateValue | undefined {
  const [, year, month, day, hour, minute, second = '00'] = YEAR_FIRST.exec(digits) ?? [];
  const time = hour && `T${hour}:${String(minute)}:${second}`;
  return (
    (year ? readWritten([year, month, day].join('-') + (time ?? '')) : undefined) ??
    (YEAR_LAST.test(digits) ? readWritten(digits.replace(YEAR_LAST, '$1/$2/$3')) : undefined)
  );
}

export function guessSource(digits: string): Source | 'fileTime' | undefined {
  const number = Number(digits);
  return BY_SIZE.find(([least, under]) => number >= least && number < under)?.[2];
}

/** A number that counts days, seconds or ticks. */
export function readCount(digits: string, from: Source, warn: Warn): DateValue | undefined {
  const number = Number(digits);
  const source = from === 'auto' ? guessSource(digits) : from;
  if (from === 'auto' && number >= 1 && number < LEAST_USUAL_SERIAL) {
    warn(
      'A number below 10,000 was read as an Excel serial, which makes it a day before 1928, and not as a year.',
    );
  }
  if (source === 'excel' || source === 'excel1904') return fromExcel(number, source, warn);
  if (source === 'unix' || source === 'unixMs')
    return fromUnixMs(source === 'unix' ? number * SECOND : number);
  if (source === 'ticks' || source === 'fileTime') {
    const origin = source === 'ticks' ? 0n : TICKS_AT_1601;
    return /^\d+$/.test(digits) ? fromTicks(BigInt(digits) + origin) : undefined;
  }
  throw badInput(
    `${digits} is a number, and it is not clear what date it stands for. Write it like 2024-05-03, or use ` +
      'dates/convert with "from" set to excel, unix, unixMs or ticks.',
  );
}
