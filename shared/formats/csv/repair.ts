import { LIMITS } from '../../core/limits.js';
import type { Scanner } from './scanner.js';

export interface Cell {
  value: string;
  end: number;
  /** Whether it could only be read by taking a quote for text. */
  isDamaged: boolean;
}

/** What follows a point in a row: how many cells, how many of them are damaged, and where the row ends. */
interface Tail {
  cells: number;
  damaged: number;
  end: number;
}

/** These bound the work for one row, so that repairing a file takes time in step with its size. */
const MOST_ENDS = 200;
const MOST_LINES = 20;
const MOST_STRAYS = 50;
const ROWS_TO_CONFIRM = 3;

/** Reads cells whose quotes break the rules. The table's width tells where such a cell ends. */
export class Repairer {
  /** By the start of a cell. The ends that are tried for a cell share most of their tails. */
  readonly #tails = new Map<number, Tail>();

  constructor(
    private readonly scanner: Scanner,
    private readonly width: number,
  ) {}

  /** The best reading of the cell at `start`, the row's `index`th, that gives its row the table's width. */
  fitting(start: number, index: number): Cell | undefined {
    const { scanner } = this;
    if (this.#tails.size > 10 * MOST_ENDS + this.width) this.#tails.clear();
    let best: { end: number; cost: number } | undefined;
    for (
      let [end, lines, tried] = [scanner.plainEnd(start), 0, 0];
      tried < MOST_ENDS && lines < MOST_LINES;
      tried++
    ) {
      const isClosed = scanner.closingBefore(end) > Math.max(start, scanner.opening(start));
      const tail = this.#tailAfter(end);
      if (index + 1 + tail.cells === this.width) {
        const cost =
          tail.damaged + (isClosed ? 0 : 0.6) + (lines > 0 ? 0.7 : 0) + (this.#isWholeRow(tail.end) ? 0 : 1);
        if (cost < (best?.cost ?? Infinity)) best = { end, cost };
      }
      if (scanner.isLineEnd(end)) {
        // A damaged cell never takes in a sound row.
        const next = this.#nextRow(end);
        if (next?.cells === this.width && next.damaged === 0) break;
        lines++;
      } else if (lines > 0 && scanner.opening(scanner.after(end)) !== -1) break;
      if (end >= scanner.text.length || (lines > 0 && (best?.cost ?? 1) <= 0.7)) break;
      end = scanner.plainEnd(scanner.after(end));
    }
    return best && this.#damaged(start, best.end);
  }

  /** The cell at `start`, with no regard to the width. It ends on its own line unless its quotes are in order. */
  cellAt(start: number): Cell {
    const { scanner } = this;
    const opening = scanner.opening(start);
    if (opening === -1) {
      const end = scanner.plainEnd(start);
      const value = scanner.text.slice(start, end);
      return { value, end, isDamaged: value.includes('"') };
    }
    const { quote } = scanner.dialect;
    for (const backslashes of [false, true]) {
      const closing = scanner.loneQuoteAfter(opening, backslashes);
      const end = scanner.endAfter(closing);
      if (end === -1) continue;
      const inner = scanner.text.slice(opening + 1, closing);
      const value = backslashes ? inner.replaceAll(`\\${quote}`, quote) : scanner.between(opening, closing);
      if (!backslashes || value !== inner) return { value, end, isDamaged: false };
    }

    const first = scanner.plainEnd(opening);
    for (let [end, tried] = [first, 0]; tried < MOST_STRAYS; tried++) {
      if (scanner.closingBefore(end) > opening) return this.#damaged(start, end);
      if (scanner.isLineEnd(end) || scanner.opening(scanner.after(end)) !== -1) break;
      end = scanner.plainEnd(scanner.after(end));
    }
    return this.#damaged(start, first);
  }

  /**
   * For a quote that nothing closes: whether the file goes on after the cell as a table does. If it does not, the
   * file was more likely cut off inside the cell.
   */
  isFollowedByTable({ end }: Cell): boolean {
    const { scanner } = this;
    let rowEnd = this.#tailAfter(end).end;
    const isLastRow = this.#nextRow(rowEnd) === undefined;
    if (isLastRow) return rowEnd > end && rowEnd < scanner.text.length;
    for (let rows = 0; rows < ROWS_TO_CONFIRM; rows++) {
      if (!this.#isWholeRow(rowEnd)) return false;
      rowEnd = this.#nextRow(rowEnd)?.end ?? rowEnd;
    }
    return this.width > 1;
  }

  /** A cell that is closed loses its outer quotes. Any other stays as it was typed. */
  #damaged(start: number, end: number): Cell {
    const { scanner } = this;
    const [opening, closing] = [scanner.opening(start), scanner.closingBefore(end)];
    const isClosed = opening !== -1 && closing > opening;
    const value = isClosed ? scanner.between(opening, closing) : scanner.text.slice(start, end);
    const isEscaped = isClosed && !/(?<!\\)"/.test(value);
    return { value: isEscaped ? value.replaceAll('\\"', '"') : value, end, isDamaged: true };
  }

  #isWholeRow(previousEnd: number): boolean {
    return (this.#nextRow(previousEnd)?.cells ?? this.width) === this.width;
  }

  #nextRow(previousEnd: number): Tail | undefined {
    const { scanner } = this;
    let start = previousEnd;
    while (start < scanner.text.length && scanner.isLineEnd(start)) start++;
    return start < scanner.text.length ? this.#tailFrom(start) : undefined;
  }

  #tailAfter(end: number): Tail {
    return this.scanner.isLineEnd(end)
      ? { cells: 0, damaged: 0, end }
      : this.#tailFrom(this.scanner.after(end));
  }

  #tailFrom(first: number): Tail {
    const walked: [start: number, cell: Cell][] = [];
    let tail: Tail | undefined;
    for (let start = first; !(tail = this.#tails.get(start));) {
      const cell = this.cellAt(start);
      walked.push([start, cell]);
      tail = { cells: 0, damaged: 0, end: cell.end };
      if (this.scanner.isLineEnd(cell.end) || walked.length > LIMITS.columns) break;
      start = this.scanner.after(cell.end);
    }
    for (const [start, { isDamaged }] of walked.reverse()) {
      tail = { cells: tail.cells + 1, damaged: tail.damaged + Number(isDamaged), end: tail.end };
      this.#tails.set(start, tail);
    }
    return tail;
  }
}
