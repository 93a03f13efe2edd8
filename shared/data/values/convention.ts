/**
 * What a value means under each of two conventions: month or day first, decimal point or comma.
 * Where they agree, both hold the very same reading.
 */
export type Readings<T> = readonly [T | undefined, T | undefined];
export type Convention = 0 | 1;

/** Gives a value's meaning, or nothing when it does not fit. */
export type Reader<T> = (value: unknown) => T | undefined;

export const NO_READINGS: Readings<never> = [undefined, undefined];

interface Field<T> {
  readings: (value: unknown) => Readings<T>;
  /** All the field's values. They are walked only when one of them needs settling. */
  values: Iterable<unknown>;
  /** The locale's convention, which goes before anything that the values show. */
  preset: Convention | undefined;
  onAmbiguous: (value: unknown, first: T, second: T) => T;
}

/** Reads all the values of one field by one convention: the locale's, else the one that some value needs. */
export function conventionReader<T>({ readings, values, preset, onAmbiguous }: Field<T>): Reader<T> {
  let convention = preset;
  let hasLooked = preset !== undefined;
  return (value) => {
    const [first, second] = readings(value);
    if (first === second) return first;
    if (!hasLooked) {
      hasLooked = true;
      convention = conventionShownBy(values, readings);
    }
    if (convention !== undefined) return convention === 0 ? first : second;
    return first === undefined || second === undefined
      ? (first ?? second)
      : onAmbiguous(value, first, second);
  };
}

function conventionShownBy<T>(
  values: Iterable<unknown>,
  readings: Field<T>['readings'],
): Convention | undefined {
  for (const value of values) {
    const [first, second] = readings(value);
    if ((first === undefined) !== (second === undefined)) return first === undefined ? 1 : 0;
  }
  return undefined;
}

export function both<T>(reading: T | undefined): Readings<T> {
  return [reading, reading];
}
