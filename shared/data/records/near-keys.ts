import Big from 'big.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { visibleText } from '../values/display.js';
import { numberReader, unitOf } from '../values/numbers.js';
import { BETWEEN_FIELDS, COMPOUND, EMPTY_KEY, foldCase } from './keys.js';

const MOST_WARNINGS = 5;

/**
 * Warns of keys that differ only by edge spaces, letter case or the spelling of a number. With `others`, it looks
 * at the keys of two lists that found no match.
 */
export function warnOfNearKeys(
  keys: Set<string> | Map<string, unknown>,
  warn: Warn,
  others?: Set<string>,
): void {
  const byLooseKey = new Map<string, string>();
  let warnings = 0;
  const meet = (key: string, loose: string): void => {
    const near = byLooseKey.get(loose);
    if (near !== undefined && near !== key && loose !== EMPTY_KEY && warnings++ < MOST_WARNINGS)
      warn(explain(near, key));
  };

  if (others && [...others].every((key) => keys.has(key)) && others.size === keys.size) return;
  for (const key of keys.keys()) {
    const loose = loosen(key);
    if (!others) meet(key, loose);
    if (!others?.has(key) || !byLooseKey.has(loose)) byLooseKey.set(loose, key);
  }
  for (const key of others ?? []) meet(key, loosen(key));
}

const readNumber = numberReader([], 'en-US');

function loosen(key: string): string {
  if (key.includes(BETWEEN_FIELDS)) return key.split(BETWEEN_FIELDS).map(loosen).join(BETWEEN_FIELDS);
  if (/^[1-9]\d*$/.test(key)) return key;
  const text = visibleText(key);
  const decimal = /^[^\p{L}]*\d[^\p{L}]*$/u.test(text.slice(0, 100)) ? readNumber(text) : undefined;
  return decimal === undefined ? foldCase(text) : new Big(decimal).toFixed() + (unitOf(text)?.sign ?? '');
}

function explain(first: string, second: string): string {
  const [a = [], b = []] = [first, second].map((key) => key.replaceAll(COMPOUND, '').split(BETWEEN_FIELDS));
  const [plainA = '', plainB = ''] = [a, b].map((parts) => parts.map(visibleText).join());
  const [cause, fix] =
    plainA === plainB
      ? ['spaces at an end', 'trim them first']
      : foldCase(plainA) === foldCase(plainB)
        ? ['letter case', 'set "ignoreCase"']
        : ['how a number is written', 'add :number to the field'];
  const shown = [a, b].map((parts) => quote(parts.join(', '))).join(' and ');
  return `The keys ${shown} differ only by ${cause}, and were kept apart. If they are the same, ${fix}.`;
}
