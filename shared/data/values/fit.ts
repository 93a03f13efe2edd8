import { expected, type OperationError } from '../../core/errors.js';
import type { Reader } from './convention.js';

/**
 * Every value as the reader reads it, or nothing if one does not fit. An ambiguous value is refused only
 * when all the others fit: in a field of text, "1,234" is text.
 */
export function readAll<T>(values: unknown[], read: Reader<T>): T[] | undefined {
  const readings: T[] = [];
  let ambiguity: OperationError | undefined;
  for (const value of values) {
    try {
      const reading = read(value);
      if (reading === undefined) return undefined;
      readings.push(reading);
    } catch (error) {
      ambiguity ??= expected(error);
    }
  }
  if (ambiguity) throw ambiguity;
  return readings;
}

/** Whether the reader can read the value in at least one way. */
export function fits<T>(value: unknown, read: Reader<T>): boolean {
  try {
    return read(value) !== undefined;
  } catch (error) {
    return expected(error).code === 'ambiguous_input';
  }
}
