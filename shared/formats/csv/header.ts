import { commonest, isComment, isProse, type SampleRow, share } from './sample.js';

const MOST_TITLE_LINES = 50;

/** The position of the header among the first rows: after any title and comment lines. */
export function findHeader(rows: SampleRow[]): number {
  const found = rows.slice(0, MOST_TITLE_LINES).findIndex((row, index) => {
    const body = rows.slice(index + 1);
    return (
      index > 0 && couldHead(row, body) && rows.slice(0, index).every((above) => isTitle(above, row, body))
    );
  });
  if (found !== -1) return found;
  // Lines that say they are comments go, whatever follows them.
  const first = rows.findIndex(({ cells }) => !/^(#+|\/\/)(\s|$)/.test(cells[0] ?? ''));
  const width = rows[first]?.cells.length;
  return first > 0 && rows.slice(0, first).every(({ cells }) => cells.length === 1 || cells.length !== width)
    ? first
    : 0;
}

function couldHead(row: SampleRow, body: SampleRow[]): boolean {
  const isAsWide = row.cells.length >= commonest(body.map(({ width }) => width));
  const isLateComment = isComment(row) && row.cells.length !== body[0]?.cells.length;
  return filledCells(row) > 1 && isAsWide && !isLateComment && (holdsNames(row) || standsApart(row, body));
}

function isTitle(above: SampleRow, header: SampleRow, body: SampleRow[]): boolean {
  const isNarrower = above.width < header.width;
  const readsAsSentence = isProse(above) && !isProse(header);
  if (filledCells(above) === 1 && isNarrower) return true;
  if (isComment(above) && (above.width !== header.width || readsAsSentence)) return true;
  if (!holdsNames(header)) return false;
  if (standsApart(header, body) && (isNarrower || readsAsSentence || !holdsNames(above))) return true;
  return readsAsSentence
    ? above.width !== header.width || contrasts(header, body)
    : isNarrower && contrasts(header, body);
}

function standsApart(row: SampleRow, body: SampleRow[]): boolean {
  return row.followsBlank && body[0]?.followsBlank === false;
}

function filledCells({ cells }: SampleRow): number {
  return cells.filter((cell) => cell.trim() !== '').length;
}

/** A number, a date, an amount or an address: what rows hold and headers do not. */
function isData(cell: string | undefined = ''): boolean {
  return /^[\s(+\p{Sc}-]*\d[\d\s.,:/)%TZ+\p{Sc}-]*$|\w@\w/u.test(cell);
}

/** Whether the row's cells could all be names of columns. After the first, a year can be one. */
export function holdsNames({ cells }: SampleRow): boolean {
  return cells.every(
    (cell, index) => !isData(cell) || (index > 0 && /^\s*(19|20)\d\d(-\d\d)?\s*$/.test(cell)),
  );
}

/** Whether the row has a word above a column of data. */
export function contrasts(row: SampleRow, body: SampleRow[]): boolean {
  return row.cells.some((cell, index) => {
    if (cell.trim() === '' || isData(cell)) return false;
    const below = body.map(({ cells }) => cells[index] ?? '').filter((value) => value.trim() !== '');
    return share(below, isData) > 0.8;
  });
}
