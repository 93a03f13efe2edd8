import { DEFAULT_LOCALE } from './formats.js';

/** Compares two values by their places in a list. */
export type Compare = (a: number, b: number) => number;

/** Where each value stands among the others, from 0 and below `size`. Equal values share a rank. */
export interface Ranks {
  rankOf: Uint32Array;
  size: number;
}

export function rankNumbers(numbers: number[], compare: Compare): Ranks {
  return rank(numbers.map((_, position) => position).sort(compare), compare);
}

/** In the locale's natural order. A rough sort by character code comes first, and leaves the collator little to do. */
export function rankTexts(texts: string[], locale: string): Ranks {
  const keys = texts.map(roughKey);
  const collator = collatorFor(locale);
  return rank(
    keys.map((_, position) => position).sort((a, b) => ((keys[a] ?? '') < (keys[b] ?? '') ? -1 : 1)),
    (a, b) => (texts[a] === texts[b] ? 0 : collator.compare(texts[a] ?? '', texts[b] ?? '')),
  );
}

const collators = new Map<string, Intl.Collator>();

export function collatorFor(locale = DEFAULT_LOCALE): Intl.Collator {
  const collator = collators.get(locale) ?? new Intl.Collator(locale, { numeric: true });
  collators.set(locale, collator);
  return collator;
}

/** One letter case, and each number behind its length. */
function roughKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => String(Math.min(digits.length, 9)) + digits);
}

/** `positions` must be in order, or nearly. */
function rank(positions: number[], compare: Compare): Ranks {
  const steps = (): number[] =>
    positions.map((position, at) => (at === 0 ? 1 : compare(position, positions[at - 1] ?? 0)));
  let rises = steps();
  if (rises.some((rise) => rise < 0)) {
    positions.sort(compare);
    rises = steps();
  }

  const rankOf = new Uint32Array(positions.length);
  let size = 0;
  positions.forEach((position, at) => {
    if (rises[at] !== 0) size++;
    rankOf[position] = size - 1;
  });
  return { rankOf, size };
}
