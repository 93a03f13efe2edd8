import { type DateValue, DAY, type Day, HOUR, MINUTE, SECOND } from './date-value.js';
import { visibleText } from './display.js';

/** The parts of a time of day, as they were written. */
export interface TimeParts {
  hour?: string;
  minute?: string;
  second?: string;
  fraction?: string;
  /** The "a" or "p" of AM or PM. */
  half?: string;
  zone?: string;
}

/** RFC 2822's zone names, and others that feeds use and that have one meaning only. In hours. */
const ZONES = new Map(
  Object.entries({
    z: 0,
    ut: 0,
    utc: 0,
    gmt: 0,
    est: -5,
    edt: -4,
    cst: -6,
    cdt: -5,
    mst: -7,
    mdt: -6,
    pst: -8,
    pdt: -7,
    cet: 1,
    cest: 2,
    eet: 2,
    eest: 3,
    jst: 9,
    awst: 8,
    acst: 9.5,
    acdt: 10.5,
    aest: 10,
    aedt: 11,
    nzst: 12,
    nzdt: 13,
  }),
);

const LONGEST_TIME = 30;
const TIME_AT_END =
  /(?:^|[\s,]+(?:at\s+)?|(?<=\d)t)(?<hour>\d{1,2})(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?|(?=\s*[ap]\.?m))\s*(?:(?<half>[ap])\.?\s?m\.?)?\s*(?<zone>(?:gmt|utc)?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4})?(?:\s*\([^()]*\))?$/;

/** Splits lower-case text into its date and the time at its end, if it has one. */
export function splitTime(text: string): [date: string, time: TimeParts] {
  const match = TIME_AT_END.exec(text);
  return match?.groups ? [text.slice(0, match.index), match.groups] : [text, {}];
}

/** The day with the time on it. Nothing if either does not exist. */
export function withTime(day: Day | undefined, time: TimeParts): DateValue | undefined {
  if (day === undefined) return undefined;
  if (time.hour === undefined) return { wallClock: day * DAY, hasTime: false, ticks: 0 };

  let hour = Number(time.hour);
  const [minute, second] = [Number(time.minute ?? 0), Number(time.second ?? 0)];
  if (time.half) {
    if (hour > 12) return undefined;
    hour = (hour % 12) + (time.half === 'p' ? 12 : 0);
  }
  const fraction = time.fraction ? Number(time.fraction.slice(0, 7).padEnd(7, '0')) : 0;
  const sinceMidnight = hour * HOUR + minute * MINUTE + second * SECOND + Math.floor(fraction / 10_000);
  const offset = time.zone === undefined ? undefined : readOffset(time.zone.toLowerCase());
  if (minute > 59 || second > 59 || sinceMidnight > DAY || Number.isNaN(offset)) return undefined;
  return { wallClock: day * DAY + sinceMidnight, offset, hasTime: true, ticks: fraction % 10_000 };
}

/** Minutes east of UTC, or NaN. */
export function readOffset(zone: string): number {
  const named = ZONES.get(zone);
  if (named !== undefined) return named * 60;
  const [, sign, hours, minutes = '0'] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  if (Number(hours) > 14 || Number(minutes) > 59) return NaN;
  const size = Number(hours) * 60 + Number(minutes);
  return sign === '-' && size > 0 ? -size : size;
}

/** Milliseconds after midnight, from `9:00 AM` or `14:30:15`. A duration such as `37:30` runs past the day. */
export function readClockTime(value: unknown): number | undefined {
  if (typeof value !== 'string' || value.length > LONGEST_TIME) return undefined;
  const text = visibleText(value).toLowerCase();
  const [, hours = '0', rest] = /^(\d{2,6})(:\d\d(?::\d\d)?)$/.exec(text) ?? [];
  const [date, parts] = splitTime(rest ? `0${rest}` : text);
  const time = date === '' && parts.zone === undefined ? withTime(0, parts) : undefined;
  return time?.hasTime ? Number(hours) * HOUR + time.wallClock : undefined;
}
