import { type DateValue, DAY, dayFrom, HOUR, MINUTE, SECOND } from './date-value.js';

const TIMESTAMP = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;
const ZERO = 0x30;

/** The UTC form that flows and connectors write. It is most of all dates, so it is read without making any text. */
export function readTimestamp(text: string): DateValue | undefined {
  if (!TIMESTAMP.test(text)) return undefined;
  const day = dayFrom(numberAt(text, 0, 4), numberAt(text, 5, 2), numberAt(text, 8, 2));
  if (day === undefined) return undefined;
  const time = numberAt(text, 11, 2) * HOUR + numberAt(text, 14, 2) * MINUTE + numberAt(text, 17, 2) * SECOND;
  return {
    wallClock: day * DAY + time + numberAt(text, 20, 3),
    offset: 0,
    hasTime: true,
    ticks: numberAt(text, 23, 4),
  };
}

/** The places from the closing Z onwards count as zeros. */
function numberAt(text: string, start: number, length: number): number {
  let value = 0;
  for (let at = start; at < start + length; at++) {
    value = value * 10 + (at < text.length - 1 ? text.charCodeAt(at) - ZERO : 0);
  }
  return value;
}
