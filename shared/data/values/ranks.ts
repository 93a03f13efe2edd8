import { DEFAULT_LOCALE } from './formats.js';
import { roughOrder } from './rough-order.js';

/** Compares two values by their places in a list. */
export type Compare = (a: number, b: number) => number;

/** Where each value stands among the others, from 0 and below `size`. Equal values share a rank. */
export interface Ranks {
  rankOf: Uint32Array;
  size: number;
}

/** `finely` is for numbers that a double cannot tell apart. Without it, the engine's own sort can do the work. */
export function rankNumbers(numbers: number[], finely?: Compare): Ranks {
  if (finely) return rank(numbers.map((_, position) => position).sort(finely), finely, true);
  const sorted = Float64Array.from(numbers).sort();
  const rankOf = new Uint32Array(numbers.length);
  numbers.forEach((number, position) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle] ?? 0) < number) low = middle + 1;
      else high = middle;
    }
    rankOf[position] = low;
  });
  return { rankOf, size: numbers.length };
}

/** In the locale's natural order. A rough sort comes first, and leaves the collator little to do. */
export function rankTexts(texts: string[], locale: string): Ranks {
  const { compare } = collatorFor(locale);
  const exactly: Compare = (a, b) => (texts[a] === texts[b] ? 0 : compare(texts[a] ?? '', texts[b] ?? ''));
  return rank(roughOrder(texts, locale, exactly), exactly);
}

const collators = new Map<string, Intl.Collator>();

export function collatorFor(locale = DEFAULT_LOCALE): Intl.Collator {
  const collator = collators.get(locale) ?? new Intl.Collator(locale, { numeric: true });
  collators.set(locale, collator);
  return collator;
}

/** `positions` must be in order, or nearly. */
function rank(positions: number[], compare: Compare, isSorted = false): Ranks {
  const rankOf = new Uint32Array(positions.length);
  let size = Math.min(positions.length, 1);
  for (let at = 1; at < positions.length; at++) {
    const rise = compare(positions[at] ?? 0, positions[at - 1] ?? 0);
    if (rise < 0 && !isSorted) return rank(positions.sort(compare), compare, true);
    if (rise !== 0) size++;
    rankOf[positions[at] ?? 0] = size - 1;
  }
  return { rankOf, size };
}
