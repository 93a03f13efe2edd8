/** Up to this many texts are left to the collator. */
const FEW = 4;
/** Below this many, weighing the letters costs more than it saves. */
const WORTHWHILE = 500;
/** Texts that agree this far are left to the collator too. */
const DEEPEST = 200;

/**
 * The positions of texts in nearly the locale's order. A collator takes long over each pair, so the first letters of each
 * text are packed into a number, and the numbers are sorted. Texts that then tie are settled by their next letters.
 */
export function roughOrder(
  texts: string[],
  locale: string,
  exactly: (a: number, b: number) => number,
): number[] {
  const positions = texts.map((_, position) => position);
  if (texts.length < WORTHWHILE) return positions.sort(exactly);
  // Each number stands behind its length, so that 9 comes before 10.
  const keys = texts.map((text) =>
    /\d/.test(text) ? text.replace(/\d+/g, (digits) => String(Math.min(digits.length, 9)) + digits) : text,
  );
  const { weights, base } = letterWeights(keys, locale);

  const packed = new Float64Array(texts.length);
  const sortRange = (start: number, end: number, depth: number): void => {
    const group = positions.slice(start, end);
    const { length } = group;
    if (length <= FEW || depth > DEEPEST) {
      group.sort(exactly).forEach((position, place) => (positions[start + place] = position));
      return;
    }
    // A double holds 53 bits, which the letters share with the text's place in the group.
    const stop = depth + Math.floor((53 - Math.log2(length)) / Math.log2(base + 1));
    for (let place = 0; place < length; place++) {
      const key = keys[group[place] ?? 0] ?? '';
      let number = 0;
      for (let at = depth; at < stop; at++)
        number = number * base + (at < key.length ? (weights[key.charCodeAt(at)] ?? 0) : 0);
      packed[start + place] = number * length + place;
    }
    packed.subarray(start, end).sort();

    for (let first = start, next = start; first < end; first = next) {
      const number = Math.floor((packed[first] ?? 0) / length);
      for (; next < end && (packed[next] ?? 0) < (number + 1) * length; next++)
        positions[next] = group[(packed[next] ?? 0) - number * length] ?? 0;
      // A last weight of 0 is the end of the texts, which then differ only by accents or case.
      if (next - first > 1) sortRange(first, next, number % base === 0 ? Infinity : stop);
    }
  };
  sortRange(0, texts.length, 0);
  return positions;
}

/** A weight from 1 for each character that the texts use. Letters that differ only by an accent or their case share one. */
function letterWeights(texts: string[], locale: string): { weights: Uint32Array; base: number } {
  const weights = new Uint32Array(0x10000);
  const used: string[] = [];
  for (const text of texts) {
    for (let at = 0; at < text.length; at++) {
      if (weights[text.charCodeAt(at)] === 0) weights[text.charCodeAt(at)] = used.push(text.charAt(at));
    }
  }
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  let weight = 0;
  used.sort(compare).forEach((letter, index) => {
    if (index === 0 || compare(letter, used[index - 1] ?? '') !== 0) weight++;
    weights[letter.charCodeAt(0)] = weight;
  });
  return { weights, base: weight + 1 };
}
