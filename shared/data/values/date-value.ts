export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A date as it was written, before any time zone is applied to it. */
export interface DateValue {
  /** What the clock showed, as milliseconds since 1970 on that clock. */
  wallClock: number;
  /** Minutes east of UTC, if the value gave them. */
  offset?: number;
  hasTime: boolean;
  /** What is finer than a millisecond, in .NET's units of 100 nanoseconds. */
  ticks: number;
}

/** A calendar day, counted from 1970-01-01. */
export type Day = number;

const FIRST_MOMENT = Date.parse('0001-01-01T00:00:00Z');
const LAST_MOMENT = Date.parse('9999-12-31T23:59:59.999Z');

/** Flows know the years 1 to 9999 only. */
export function isInRange(milliseconds: number): boolean {
  return milliseconds >= FIRST_MOMENT && milliseconds <= LAST_MOMENT;
}

/** The day with that year, month (from 1) and day of the month, if the calendar has one. */
export function dayFrom(year: number, month: number, dayOfMonth: number): Day | undefined {
  if (year < 1 || month < 1 || month > 12 || dayOfMonth < 1) return undefined;
  // Date.UTC takes the years below 100 for 19xx. The calendar repeats every 400 years, or 146,097 days.
  const start = Date.UTC(year + 400, month - 1, dayOfMonth);
  return dayOfMonth <= 28 || start < Date.UTC(year + 400, month, 1) ? start / DAY - 146_097 : undefined;
}

export function dayOf(wallClock: number): Day {
  return Math.floor(wallClock / DAY);
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(day: Day): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}

/** The moment meant, taking a value without an offset for UTC. */
export function utcOf({ wallClock, offset = 0 }: DateValue): number {
  return wallClock - offset * MINUTE;
}

export function formatDay(day: Day): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** ISO 8601 with as much as the value has: a date alone, a time, a fraction, an offset. */
export function formatIso({ wallClock, offset, hasTime, ticks }: DateValue): string {
  const full = new Date(wallClock).toISOString();
  if (!hasTime) return full.slice(0, 10);
  const fraction =
    ticks > 0 ? full.slice(19, 23) + String(ticks).padStart(4, '0') : full.slice(19, 23).replace('.000', '');
  return (
    full.slice(0, 19) + fraction + (offset === undefined ? '' : offset === 0 ? 'Z' : formatOffset(offset))
  );
}

/** `09:00:00`, or `37:30:00` for a duration. */
export function formatTime(time: number): string {
  return [time / HOUR, (time / MINUTE) % 60, (time / SECOND) % 60].map(twoDigits).join(':');
}

function twoDigits(part: number): string {
  return String(Math.floor(part)).padStart(2, '0');
}

export function formatOffset(minutes: number): string {
  return `${minutes < 0 ? '-' : '+'}${twoDigits(Math.abs(minutes) / 60)}:${twoDigits(Math.abs(minutes) % 60)}`;
}
