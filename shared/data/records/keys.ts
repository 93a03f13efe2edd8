import { badInput } from '../../core/errors.js';
import { count, quote } from '../../core/wording.js';
import { isList, isRecord, isScalar } from '../json/value.js';
import { addressOf, displayText, isPlumbing, nameOf } from '../values/display.js';
import { type Field, WHOLE_ITEM } from './fields.js';

/** The key of null, a missing field and `""`. */
export const EMPTY_KEY = '';

/** Opens the key of a list or an object, so that no text can be taken for one. */
const COMPOUND = '\0';

/** Two values match when this is the same for both: `5` and `"5"` do, and so do objects whose fields match. */
export function keyOf(value: unknown, ignoreCase: boolean): string {
  if (isScalar(value)) {
    const text = ignoreCase ? foldCase(String(value)) : String(value);
    return text.startsWith(COMPOUND) ? COMPOUND + text : text;
  }
  if (isList(value)) {
    return value.length === 0
      ? EMPTY_KEY
      : `${COMPOUND}[${sealed(value.map((entry) => keyOf(entry, ignoreCase)))}`;
  }
  if (!isRecord(value)) return EMPTY_KEY;
  const fields = Object.entries(value).flatMap(([name, field]) => {
    const key = isPlumbing(name) ? EMPTY_KEY : keyOf(field, ignoreCase);
    return key === EMPTY_KEY ? [] : sealed([name, key]);
  });
  return `${COMPOUND}{${fields.sort().join('')}`;
}

/** The key of several fields. It is empty only when they all are. */
export function combineKeys(keys: string[]): string {
  if (keys.length === 1) return keys[0] ?? EMPTY_KEY;
  return keys.every((key) => key === EMPTY_KEY) ? EMPTY_KEY : sealed(keys);
}

/** Each part goes behind its length, so parts never run together, whatever they hold. */
function sealed(parts: string[]): string {
  return parts.map((part) => `${part.length}:${part}`).join('');
}

function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

/** What another list would hold for a person, choice or lookup value: its address or its name. */
export function plainValue(value: unknown): unknown {
  return isRecord(value) ? (addressOf(value) ?? nameOf(value) ?? value) : value;
}

/** Keys for matching the items of one list with those of another. */
export function matchingKeys(items: unknown[], fields: Field[], ignoreCase: boolean): string[] {
  return items.map((item) => combineKeys(fields.map(({ get }) => keyOf(plainValue(get(item)), ignoreCase))));
}

/** The position of each key that is not empty. A repeated key is refused. */
export function uniquePositions(
  keys: string[],
  items: unknown[],
  fields: Field[],
  input: string,
): Map<string, number> {
  const positions = new Map<string, number>();
  keys.forEach((key, position) => {
    const earlier = positions.get(key);
    if (earlier === undefined) {
      if (key !== EMPTY_KEY) positions.set(key, position);
      return;
    }
    const shown = fields.map(
      (field) =>
        (field.get === WHOLE_ITEM.get ? '' : `${field.name} `) +
        quote(displayText(field.get(items[position]))),
    );
    throw badInput(
      `The key ${shown.join(', ')} is repeated in "${input}", at items ${earlier + 1} and ${position + 1}. ` +
        'Add a field to the key, or remove the repeats with arrays/distinct.',
      input,
    );
  });
  return positions;
}

/** Refuses two field lists that cannot be paired one to one. */
export function checkPaired(
  first: unknown[],
  firstInput: string,
  second: unknown[],
  secondInput: string,
): void {
  if (first.length === second.length) return;
  throw badInput(
    `"${firstInput}" names ${count(first.length, 'field')} and "${secondInput}" names ${second.length}. ` +
      'They are paired in order, so they must name as many.',
    secondInput,
  );
}
