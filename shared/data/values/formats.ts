import type { DateValue } from './date-value.js';
import type { Decimal } from './numbers.js';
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

/** Writes dates as a locale does, with a time only where there is one. */
export function dateWriter(locale: string | undefined, timeZone: TimeZone): (value: DateValue) => string {
  const format = (timeStyle?: 'short'): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale ?? DEFAULT_LOCALE, { dateStyle: 'medium', timeStyle, timeZone: 'UTC' });
  const [dateOnly, withTime] = [format(), format('short')];
  return (date) =>
    (date.hasTime ? withTime : dateOnly)
      .format(readersDate(date, timeZone).wallClock)
      .replaceAll('\u202f', ' ');
}
