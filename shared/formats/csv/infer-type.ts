import { expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { isBooleanWord } from '../../data/values/booleans.js';
import { numberReader } from '../../data/values/numbers.js';
import { dateReader } from '../../data/values/read-date.js';
import type { ValueType } from '../../data/values/typed.js';

/** A double holds this many digits exactly, and so do Excel and Power Apps. */
const MOST_DIGITS = 15;

/** The type that every value of a column fits without loss. */
export function inferType(
  name: string,
  column: Iterable<string>,
  locale: string | undefined,
  warn: Warn,
): ValueType {
  const distinct = new Set<string>();
  for (const cell of column) {
    const value = cell.trim();
    if (value !== '' && !/\d/.test(value) && !isBooleanWord(value)) return 'text';
    if (value !== '') distinct.add(value);
  }
  const values = [...distinct];
  if (values.length === 0) return 'text';
  if (values.every(isBooleanWord)) return 'boolean';
  try {
    if (values.every(isOnlyNumber) && values.every(numberReader(values, locale))) return 'number';
    // "March 2024" would gain a day that it does not have.
    if (values.every((value) => /\d\D+\d/.test(value)) && values.every(dateReader(values, locale)))
      return 'date';
  } catch (error) {
    warn(`Column ${quote(name)} stays text: ${expected(error).message}`);
  }
  return 'text';
}

/** Not `007`, `+61 4`, `1e5`, `$5`, a long id or a network address, which all say more than a number does. */
function isOnlyNumber(value: string): boolean {
  const isPlain = /^-?(?!0\d)\d[\d.,]*$/.test(value) && !/^\d+(\.\d+){3}$/.test(value);
  return isPlain && value.replace(/\D/g, '').length <= MOST_DIGITS;
}
