import Big from 'big.js';
import { type DateValue, DAY, formatTime, MINUTE } from './date-value.js';
import { type Decimal, unitOf } from './numbers.js';
import type { TimeZone } from './time-zone.js';

export const DEFAULT_LOCALE = 'en-US';
const MOST_DECIMALS = 20;

/** Writes numbers as a locale does, with the decimals that each has unless `options` says otherwise. */
export function numberWriter(
  locale = DEFAULT_LOCALE,
  options?: Intl.NumberFormatOptions,
): (value: Decimal) => string {
  const formats = new Map<number, Intl.NumberFormat>();
  return (value) => {
    const decimals = options ? 0 : Math.min(/\.(\d+)$/.exec(value)?.[1]?.length ?? 0, MOST_DECIMALS);
    const format =
      formats.get(decimals) ??
      new Intl.NumberFormat(
        locale,
        options ?? { minimumFractionDigits: decimals, maximumFractionDigits: MOST_DECIMALS },
      );
    formats.set(decimals, format);
    // Given as text, a number is rounded by its written digits: 1.005 becomes 1.01.
    return format.format(value as Intl.StringNumericLiteral);
  };
}

/** A date as a reader in that zone sees it. One without an offset is shown as it was written. */
export function readersDate(date: DateValue, timeZone: TimeZone): DateValue {
  return date.offset === undefined ? date : timeZone.localDate(timeZone.momentOf(date));
}

type Style = 'short' | 'medium' | undefined;

/** Making a format is slow, so each is made when it is first needed. */
function dateFormats(locale = DEFAULT_LOCALE): (dateStyle: Style, timeStyle: Style) => Intl.DateTimeFormat {
  const formats = new Map<string, Intl.DateTimeFormat>();
  return (dateStyle, timeStyle) => {
    const key = [dateStyle, timeStyle].join();
    const format =
      formats.get(key) ?? new Intl.DateTimeFormat(locale, { dateStyle, timeStyle, timeZone: 'UTC' });
    formats.set(key, format);
    return format;
  };
}

/** Writes dates as a locale does, with a time only where there is one. */
export function dateWriter(locale: string | undefined, timeZone: TimeZone): (value: DateValue) => string {
  const format = dateFormats(locale);
  return (date) =>
    format('medium', date.hasTime ? 'short' : undefined)
      .format(readersDate(date, timeZone).wallClock)
      .replaceAll('\u202f', ' ');
}

/** The same, keeping the currency or percent sign that each number came with. */
export function signedNumberWriter(
  locale: string | undefined,
  options?: Intl.NumberFormatOptions,
): (value: Decimal, sent: unknown) => string {
  const write = numberWriter(locale, options);
  return (value, sent) => {
    const unit = unitOf(sent);
    if (!unit) return write(value);
    if (unit.sign === '%') return `${write(new Big(value).times(100).toFixed())}%`;
    const space = unit.isAfter || /[\p{L}.]$/u.test(unit.sign) ? '\u00a0' : '';
    return unit.isAfter
      ? write(value) + space + unit.sign
      : write(value).replace(/^[-−]?/, (minus) => minus + unit.sign + space);
  };
}

export function withDecimals(digits: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: digits, maximumFractionDigits: digits };
}

export function timeWriter(locale: string | undefined): (time: number) => string {
  const format = dateFormats(locale);
  return (time) =>
    time >= DAY
      ? formatTime(time).replace(/:00$/, '')
      : format(undefined, time % MINUTE === 0 ? 'short' : 'medium')
          .format(time)
          .replaceAll('\u202f', ' ');
}
