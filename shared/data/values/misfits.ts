import { badInput, expected, type OperationError } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { isBlank } from '../json/value.js';
import type { Reader } from './convention.js';
import { displayText, plainValue } from './display.js';

const EXPECTED = {
  number: 'a number such as 1234.5, written like the others in its field',
  boolean: 'yes, no, true or false',
  date: 'a date such as 2024-05-03, written like the others in its field',
  time: 'a time such as 14:30 or 2:30 PM',
  link: 'an address that starts with http, https or mailto',
};
export type Kind = keyof typeof EXPECTED;

const PLACEHOLDER =
  /^\s*([-–—?.]+|n\.?\/?a\.?|t\.?b\.?[acd]\.?|none|null|nil|nan|unknown|#[\w/]+[!?]?|#+)\s*$/i;

/** What people and Excel put in a cell that has no value yet. */
export function isPlaceholder(value: unknown): boolean {
  return typeof value === 'string' && PLACEHOLDER.test(value);
}

export function isDash(value: unknown): boolean {
  return typeof value === 'string' && /^\s*[-–—]+\s*$/.test(value);
}

export function misfit(value: unknown, kind: Kind): OperationError {
  const hint =
    kind === 'number' || kind === 'date'
      ? ' If "locale" is set, it must be the one that the value is written in.'
      : '';
  return badInput(`${quote(plainValue(value))} is not ${EXPECTED[kind]}.${hint}`);
}

/** Whether the reader can read the value in at least one way. */
export function fits(value: unknown, read: Reader<unknown>): boolean {
  try {
    return read(value) !== undefined;
  } catch (error) {
    return expected(error).code === 'ambiguous_input';
  }
}

export function warnOfMisfit(value: unknown, kind: Kind, name: string, outcome: string, warn: Warn): void {
  const noun = kind === 'boolean' ? 'yes or no' : `a ${kind}`;
  warn(`${quote(displayText(value))} in ${quote(name)} is not ${noun}, so it was ${outcome}.`);
}

/**
 * Tells whether a value that does not fit is one of a few words in an otherwise sound field. One without
 * letters, such as 31/02/2024, is damaged or misread instead.
 */
export function fewMisfits(values: Iterable<unknown>, read: Reader<unknown>): (value: unknown) => boolean {
  let areFew: boolean | undefined;
  const weigh = (): boolean => {
    let balance = 0;
    for (const value of values) {
      if (!isBlank(value) && !isPlaceholder(value)) balance += fits(value, read) ? 1 : -1;
    }
    return balance >= 0;
  };
  return (value) => isPlaceholder(value) || (/\p{L}/u.test(displayText(value)) && (areFew ??= weigh()));
}

/** What the reader makes of a value that must fit. */
export function insist<T>(read: Reader<T>, value: unknown, kind: Kind): T {
  const meaning = read(value);
  if (meaning === undefined) throw misfit(value, kind);
  return meaning;
}

export function unlessAmbiguous<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (expected(error).code === 'ambiguous_input') return undefined;
    throw error;
  }
}
