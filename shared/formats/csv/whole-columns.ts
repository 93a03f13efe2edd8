import type { Grid } from './grid.js';

const CELLS_AT_ONCE = 2_000_000;

/** Gives the cells of a column of the whole file. They are read when first walked, with as many neighbours as fit. */
export function wholeColumns({ allRows, width }: Grid): (position: number) => Iterable<string> {
  const bandWidth = Math.min(width, Math.ceil(CELLS_AT_ONCE / allRows.length));
  let band = { start: NaN, columns: [] as string[][] };

  const readBand = (start: number): typeof band => {
    const columns = Array.from({ length: bandWidth }, (): string[] => []);
    for (const { cells } of allRows) columns.forEach((column, at) => column.push(cells[start + at] ?? ''));
    return { start, columns };
  };

  return (position) => ({
    *[Symbol.iterator]() {
      // A column too long to hold is read afresh.
      if (allRows.length > CELLS_AT_ONCE) {
        for (const { cells } of allRows) yield cells[position] ?? '';
        return;
      }
      const start = position - (position % bandWidth);
      if (band.start !== start) band = readBand(start);
      yield* band.columns[position - start] ?? [];
    },
  });
}
