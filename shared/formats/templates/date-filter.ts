import { DateTime } from 'luxon';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { isBlank } from '../../data/json/value.js';
import { type DateValue, isInRange, SECOND } from '../../data/values/date-value.js';
import { dateWriter, DEFAULT_LOCALE } from '../../data/values/formats.js';
import { dateReader } from '../../data/values/read-date.js';
import { findTimeZone, type TimeZone } from '../../data/values/time-zone.js';

export interface DateSettings {
  locale?: string;
  timeZone: TimeZone;
  now: number;
}

/** Writes a moment by a `%Y-%m-%d` pattern, at an offset in minutes east of UTC. */
type Strftime = (moment: number, pattern: string, offset: number) => unknown;

/** Luxon's tokens for those of .NET, which Logic Apps, Power Pages and `formatDateTime()` use. */
const TOKENS = new Map(Object.entries({ dddd: 'cccc', ddd: 'ccc', tt: 'a', fff: 'SSS', zzz: 'ZZ', K: 'ZZ' }));
const DOT_NET_TOKEN = /'[^']*'|\\.|d{1,4}|M{1,4}|yyyy|yy|HH?|hh?|mm?|ss?|tt|fff|zzz|K|[a-zA-Z]/g;
const STANDARD_FORMATS = new Map(
  Object.entries({ d: 'D', D: 'DDDD', t: 't', T: 'tt', g: 'D t', G: 'D tt', f: 'DDDD t', F: 'DDDD tt' }),
);

/** `date`, `date: "%d %b %Y"` or `date: "dd MMM yyyy"`, with a time zone as a second argument if wanted. */
export function dateFilter(
  settings: DateSettings,
  strftime: Strftime,
  warn: Warn,
): (...values: unknown[]) => unknown {
  const { locale } = settings;
  const writeDefault = dateWriter(locale, settings.timeZone);
  const zones = new Map<string, TimeZone>();
  const zoneNamed = (name: string): TimeZone => {
    const zone = zones.get(name) ?? findTimeZone(name);
    zones.set(name, zone);
    return zone;
  };

  return (value, pattern, zoneName) => {
    const date = readDate(value, settings);
    if (!date) {
      if (!isBlank(value)) warn(`${quote(value)} is not a date, so the date filter left it as it is.`);
      return value;
    }
    if (typeof pattern !== 'string') return writeDefault(date);

    // A date without an offset is shown as it was written: a birthday is the same day everywhere.
    const zone = typeof zoneName === 'string' ? zoneNamed(zoneName) : settings.timeZone;
    const moment = zone.momentOf(date);
    if (pattern.includes('%')) return strftime(moment, pattern, zone.offsetAt(moment));
    const local = DateTime.fromMillis(moment, { zone: zone.name, locale: locale ?? DEFAULT_LOCALE });
    return local.toFormat(STANDARD_FORMATS.get(pattern) ?? toLuxonPattern(pattern)).replaceAll('\u202f', ' ');
  };
}

function readDate(value: unknown, { locale, now }: DateSettings): DateValue | undefined {
  const isUnixTime = typeof value === 'number' || (typeof value === 'string' && /^\d+$/.test(value));
  const moment = value === 'now' || value === 'today' ? now : isUnixTime ? Number(value) * SECOND : NaN;
  return isInRange(moment)
    ? { wallClock: moment, offset: 0, hasTime: true, ticks: 0 }
    : dateReader([value], locale)(value);
}

function toLuxonPattern(pattern: string): string {
  const translated = pattern.replace(DOT_NET_TOKEN, (token) => {
    if (token.startsWith("'") || /^([dMHhms]+|yy|yyyy|tt|fff|zzz|K)$/.test(token))
      return TOKENS.get(token) ?? token;
    return `'${token.slice(-1)}'`;
  });
  // Luxon reads two quotes side by side as an apostrophe.
  return translated.replaceAll("''", '');
}
