import { checkResultItems } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { count } from '../../core/wording.js';
import type { Layout } from './layout.js';
import { type Dialect, type Place, RowReader, usedWidth } from './row-reader.js';

export const PAGING_ADVICE = 'Read the file in pages, with "offset" and "limit".';

/** Rows are read from the text each time that they are walked, which is faster than keeping their cells alive. */
export interface Rows extends Iterable<{ cells: string[]; line: number }> {
  length: number;
}

/** A file's cells, without its blank rows. */
export interface Grid {
  header: string[] | undefined;
  width: number;
  allRows: Rows;
  /** The rows that were asked for. */
  page: Rows;
}

export interface GridOptions {
  hasHeader: boolean;
  /** How many columns the caller has named, in a file without a header. */
  namedWidth?: number;
  offset: number;
  limit?: number;
}

const TOTAL_LABEL = /^\s*((grand )?totals?|totaal|totale|sum|summe|gesamt):?\s*$/i;

/** Walks the whole file once, for its size, its faults and the place of the page. */
export function readGrid(text: string, { dialect, start }: Layout, options: GridOptions, warn: Warn): Grid {
  const { hasHeader, offset, limit = Infinity } = options;
  const reader = new RowReader(text, dialect, start);
  let header: string[] | undefined;
  let [firstRow, pageStart] = [start, start];
  let [rowCount, pageLength, widest] = [0, 0, 0];
  let lastRow: string[] = [];
  const [short, long] = [new Tally(), new Tally()];
  let [least, most] = [options.namedWidth ?? 0, options.namedWidth ?? Infinity];

  for (let cells = reader.next(); cells; cells = reader.next()) {
    const width = usedWidth(cells);
    if (width === 0) continue;
    widest = Math.max(widest, width);
    if (hasHeader && !header) {
      header = cells;
      firstRow = pageStart = reader.place;
      [least, most] = [width, cells.length];
      continue;
    }
    if (cells.length < least) short.add(reader.line);
    if (width > most) long.add(reader.line);
    lastRow = cells;
    if (++rowCount === offset) pageStart = reader.place;
    if (rowCount > offset && pageLength < limit) checkResultItems(++pageLength, PAGING_ADVICE);
  }

  if (short.total > 0) warn(`${short.describe()} too few cells. The missing ones were taken as empty.`);
  if (long.total > 0) {
    warn(
      `${long.describe()} more cells than there are names. They begin at column${most + 1}; a delimiter inside a value may lack its quotes.`,
    );
  }
  if (rowCount > 1 && TOTAL_LABEL.test(lastRow.find((cell) => cell !== '') ?? '')) {
    warn('The last row looks like a row of totals. It was kept as a row like the others.');
  }
  if (reader.repairedLine !== undefined) {
    warn(
      `Quotes inside a quoted cell are not doubled, first on line ${reader.repairedLine}. They were kept as text.`,
    );
  }
  return {
    header,
    width: widest,
    allRows: rowsFrom(text, dialect, firstRow, rowCount),
    page: rowsFrom(text, dialect, pageStart, pageLength),
  };
}

function rowsFrom(text: string, dialect: Dialect, start: Place, length: number): Rows {
  return {
    length,
    *[Symbol.iterator]() {
      const reader = new RowReader(text, dialect, start);
      for (let left = length; left > 0;) {
        const cells = reader.next();
        if (!cells) return;
        if (usedWidth(cells) === 0) continue;
        left--;
        yield { cells, line: reader.line };
      }
    },
  };
}

class Tally {
  total = 0;
  #firstLine?: number;

  add(line: number): void {
    this.total++;
    this.#firstLine ??= line;
  }

  describe(): string {
    const line = String(this.#firstLine);
    return this.total === 1
      ? `Line ${line} has`
      : `${count(this.total, 'row')}, the first on line ${line}, have`;
  }
}
