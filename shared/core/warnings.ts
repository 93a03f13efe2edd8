import { count } from './wording.js';

/** Tells the caller, in a sentence, of something guessed, dropped or repaired. */
export type Warn = (sentence: string) => void;

const MOST_WARNINGS = 100;

/** Collects a reply's warnings: each once, and never so many that they bury the result. */
export class Warnings {
  readonly #sentences = new Set<string>();
  #leftOut = 0;

  readonly add: Warn = (sentence) => {
    if (this.#sentences.size < MOST_WARNINGS) this.#sentences.add(sentence);
    else if (!this.#sentences.has(sentence)) this.#leftOut++;
  };

  list(): string[] {
    const rest = this.#leftOut > 0 ? [`${count(this.#leftOut, 'more warning')} did not fit here.`] : [];
    return [...this.#sentences, ...rest];
  }
}
