import type { Reader } from './convention.js';
import { displayText } from './display.js';
import { fits, isPlaceholder, type Kind } from './misfits.js';
import { type ReadOptions, valueReader } from './reader.js';

export type InferredType = 'number' | 'time' | 'date' | 'text';

export interface Inference {
  type: InferredType;
  /** For text: the kind that most of the values are all the same, and one that is not. */
  nearly?: { kind: Kind; odd: unknown };
}

const SAMPLE = 100;

/** The type of a field's distinct values, none of them empty. A few words among numbers or dates do not change it. */
export function inferType(distinct: unknown[], options: ReadOptions): Inference {
  const values = distinct.filter((value) => !isPlaceholder(value));
  const reader = valueReader(values, { ...options, warn: () => undefined });
  const step = Math.ceil(values.length / SAMPLE);
  const sample = values.filter((_, index) => index % step === 0);
  const candidates: [Exclude<InferredType, 'text'>, Reader<unknown>][] = [
    ['number', reader.number],
    ['time', reader.time],
    ['date', reader.likelyDate],
  ];

  let best: { kind: Exclude<InferredType, 'text'>; misfits: unknown[] } | undefined;
  for (const [kind, read] of candidates) {
    const fitting = sample.filter((value) => fits(value, read)).length;
    if (fitting <= sample.length / 2) continue;
    // Only numbers need a look at every value: dates among them make them serials, and letters make them codes.
    if (fitting === sample.length && kind !== 'number') return { type: kind };
    const misfits = values.filter((value) => !fits(value, read));
    if (misfits.length === 0) return { type: kind };
    if (misfits.length < (best?.misfits.length ?? values.length / 2)) best = { kind, misfits };
  }
  if (!best) return { type: 'text' };

  // Natural order puts 10a after 10, which is better than last.
  const odd = best.misfits.find((value) => /^\d/.test(displayText(value)));
  const areCodes = odd !== undefined && values.every((value) => /^\d*[\p{L}\s]*$/u.test(displayText(value)));
  return areCodes ? { type: 'text', nearly: { kind: best.kind, odd } } : { type: best.kind };
}
