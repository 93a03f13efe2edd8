import { expected } from '../../core/errors.js';
import { type Dialect, type Place, RowReader, usedWidth } from './row-reader.js';

export interface SampleRow extends Place {
  cells: string[];
  /** Without the empty cells at its end. */
  width: number;
  followsBlank: boolean;
}

/** The first rows of a file as one dialect reads them, without the blank ones. */
export interface Sample {
  dialect: Dialect;
  rows: SampleRow[];
  /** Whether quotes stood where this dialect cannot have them. */
  isIrregular: boolean;
}

const SAMPLE_ROWS = 300;
const SAMPLE_CHARACTERS = 256 * 1024;

export function takeSample(text: string, dialect: Dialect, start: Place): Sample {
  const reader = new RowReader(text, dialect, start);
  const rows: SampleRow[] = [];
  try {
    for (let followsBlank = false; rows.length < SAMPLE_ROWS;) {
      const { place } = reader;
      const cells = reader.next();
      if (!cells || (rows.length > 1 && place.offset - start.offset > SAMPLE_CHARACTERS)) break;
      const width = usedWidth(cells);
      if (width > 0) rows.push({ ...place, cells, width, followsBlank });
      followsBlank = width === 0;
    }
  } catch (error) {
    // If this is the file's dialect, reading it in full meets the same fault and reports it.
    if (expected(error).status !== 400) throw error;
    return { dialect, rows, isIrregular: true };
  }
  return { dialect, rows, isIrregular: reader.repairedLine !== undefined };
}

/** The value that occurs most often; of several, the first to get there. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) > (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

export function share<T>(values: T[], test: (value: T) => boolean): number {
  return values.length === 0 ? 0 : values.filter(test).length / values.length;
}

/** Whether every delimiter of the row has a space after it, as the commas of a sentence do. */
export function isProse({ cells, width }: SampleRow): boolean {
  return width > 1 && cells.slice(1, width).every((cell) => cell.startsWith(' '));
}

export function isComment({ cells }: SampleRow): boolean {
  return /^\s*(#|\/\/)/.test(cells[0] ?? '');
}
