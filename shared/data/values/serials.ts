import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { type DateValue, DAY, SECOND } from './date-value.js';

/** The serial of 1970-01-01 in each of Excel's two systems. */
const UNIX_EPOCH = { excel: 25_569, excel1904: 24_107 };
/** Excel counts a 29 February 1900 that never was, so the serials before it are a day out. */
const FALSE_LEAP_DAY = 60;
const TICKS_AT_EPOCH = 621_355_968_000_000_000n;
const TICKS_PER_MS = 10_000n;

/** A serial is a wall-clock time, rounded to the second. */
export function fromExcel(serial: number, system: keyof typeof UNIX_EPOCH, warn: Warn): DateValue {
  const seconds = Math.round(serial * (DAY / SECOND));
  const day = Math.floor((seconds * SECOND) / DAY);
  if (serial < 0) throw badInput(`${quote(serial)} is not a date: Excel has no negative serials.`);
  if (system === 'excel' && day === FALSE_LEAP_DAY)
    throw badInput(`${quote(serial)} is 29 February 1900, a day that only Excel has.`);
  if (day === 0 && system === 'excel')
    warn('A serial below 1 is a time with no date. It was put on 1899-12-31.');
  const epoch = UNIX_EPOCH[system] - (system === 'excel' && day < FALSE_LEAP_DAY ? 1 : 0);
  return { wallClock: seconds * SECOND - epoch * DAY, hasTime: seconds * SECOND !== day * DAY, ticks: 0 };
}

/** Nothing for a time before Excel's first day. */
export function toExcel(wallClock: number): number | undefined {
  const days = wallClock / DAY + UNIX_EPOCH.excel;
  const serial = days < FALSE_LEAP_DAY + 1 ? days - 1 : days;
  return serial < 0 ? undefined : Math.round(serial * 1e9) / 1e9;
}

export function fromUnixMs(milliseconds: number): DateValue {
  return { wallClock: Math.round(milliseconds), offset: 0, hasTime: true, ticks: 0 };
}

export function fromTicks(ticks: bigint): DateValue {
  return {
    ...fromUnixMs(Number(ticks / TICKS_PER_MS - TICKS_AT_EPOCH / TICKS_PER_MS)),
    ticks: Number(ticks % TICKS_PER_MS),
  };
}

export function toTicks(moment: number, ticks: number): string {
  return String(BigInt(moment) * TICKS_PER_MS + TICKS_AT_EPOCH + BigInt(ticks));
}
