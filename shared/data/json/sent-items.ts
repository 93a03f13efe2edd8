import { stringifyJson } from './stringify.js';
import { isList, isRecord, ownValue } from './value.js';

/** A list in JSON text: the names that lead to it, and the place of the bracket or comma on each side of every item. */
interface SentList {
  path: string[];
  depth: number;
  edges: number[];
}

const sentTexts = new WeakMap<unknown[], (index: number) => string>();

/** Gives the JSON of each item of a list. Where the request's own text was kept, that is copied: it is faster, and `10.50` stays as it is. */
export function itemWriter(list: unknown[]): (index: number) => string {
  return sentTexts.get(list) ?? ((index) => stringifyJson(list[index]));
}

/** Notes where the items of a request's outermost lists stand, while its text is walked. */
export class SentItems {
  readonly #lists: SentList[] = [];
  readonly #names: string[] = [];
  #open?: SentList;

  constructor(private readonly text: string) {}

  /** Outside the lists, the last text before a bracket is the name of its field. */
  quoted(depth: number, start: number, end: number): void {
    if (!this.#open) this.#names[depth - 1] = this.text.slice(start, end + 1);
  }

  opened(depth: number, at: number): void {
    if (!this.#open)
      this.#lists.push((this.#open = { depth, path: this.#names.slice(0, depth - 1), edges: [at] }));
  }

  /** A comma, or the bracket that closes a list or a record. */
  ended(depth: number, at: number, closes: boolean): void {
    if (this.#open?.depth !== depth) return;
    this.#open.edges.push(at);
    if (closes) this.#open = undefined;
  }

  /** Ties the texts to the lists that they were parsed into. Of two fields with one name, the later wins here too. */
  keepFor(parsed: unknown): void {
    for (const { path, edges } of this.#lists) {
      const list = path.reduce(
        (holder, name) => (isRecord(holder) ? ownValue(holder, JSON.parse(name) as string) : undefined),
        parsed,
      );
      if (isList(list))
        sentTexts.set(list, (index) => this.text.slice((edges[index] ?? 0) + 1, edges[index + 1]));
    }
  }
}
