import { DOUBTFUL_DELIMITERS, RARE_DELIMITERS, USUAL_DELIMITERS } from './delimiter.js';
import { contrasts, findHeader, holdsNames } from './header.js';
import { commonest, isComment, isProse, type Sample, share } from './sample.js';

/** What is left in a cell when a row was split on the wrong sign. A comma in a number or a sentence is not. */
const DEBRIS = /\t|[;|](?! )|(?<!\d),(?! )|,(?![\d ])|^\s*"|"\s*[,;|]|[,;|]\s*"/;

export interface Detection {
  sample: Sample;
  /** A delimiter that the lines hold, in a file that was read as one column all the same. */
  passedOver?: string;
}

/** Reads the first rows with each usual delimiter, and keeps the reading that looks most like a table. */
export function detectDelimiter(sampleWith: (delimiter: string) => Sample, hasHeader: boolean): Detection {
  const ranked = USUAL_DELIMITERS.map(sampleWith)
    .map((sample) => ({ sample, score: tableScore(sample) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ sample }) => sample);
  const table = ranked.find((sample) => (hasHeader ? hasSplitHeader(sample) : hasSplitRows(sample)));
  if (table) return { sample: table };
  const rare = RARE_DELIMITERS.map(sampleWith).find((sample) => splitsEvenly(sample, 2));
  if (rare) return { sample: rare };

  // Several quoted cells on a line cannot be one column, whatever stands above them.
  const [best, single] = [ranked[0], sampleWith('')];
  if (best && single.isIrregular && !best.isIrregular) return { sample: best };
  const doubtful = hasHeader
    ? DOUBTFUL_DELIMITERS.map(sampleWith).find((sample) => splitsEvenly(sample, 3))
    : undefined;
  return { sample: single, passedOver: (best ?? doubtful)?.dialect.delimiter };
}

/** Whether there are at least that many rows and columns, and every row has them all. */
function splitsEvenly({ rows, isIrregular }: Sample, least: number): boolean {
  const [first] = rows;
  if (!first || isIrregular || rows.length < least || first.width < least || first.cells[0] === '')
    return false;
  return rows.every(({ cells }) => cells.length === first.cells.length);
}

/** High when the rows have one length, and their cells hold nothing that looks like another delimiter. */
function tableScore({ rows, isIrregular }: Sample): number {
  const uncommented = rows.filter((row) => !isComment(row));
  const counted = uncommented.length > 0 ? uncommented : rows;
  const split = counted.filter(({ cells }) => cells.length > 1);
  if (split.length === 0) return 0;

  const length = commonest(split.map(({ cells }) => cells.length));
  const evenness = share(counted, ({ cells }) => cells.length === length) + split.length / counted.length;
  const filled = split.flatMap(({ cells }) => cells.filter((cell) => cell.trim() !== ''));
  const debris = share(filled, (cell) => DEBRIS.test(cell.slice(0, 1000)));
  // A header is a few short names, so what splits it says more than what splits the other rows.
  const splitsFirstRow = counted[0]?.cells.length === length && !isProse(counted[0]);
  const score =
    evenness +
    (splitsFirstRow ? 0.3 : 0) +
    0.3 * (1 - 1 / length) -
    0.3 * debris -
    0.2 * share(split, isProse);
  return Math.max(0.01, score - (isIrregular ? 0.5 : 0));
}

/** Tells a table, with or without a title, from one column whose values hold the delimiter. */
function hasSplitHeader({ rows, dialect }: Sample): boolean {
  const position = findHeader(rows);
  const [header, ...body] = rows.slice(position);
  if (!header || header.cells.length === 1) return false;
  if (position === 0)
    return !isProse(header) || body.length === 0 || body.some(({ cells }) => cells.length > 1);

  const titles = rows.slice(0, position);
  if (titles.some((row) => isComment(row) || row.cells.length > 1) || header.followsBlank) return true;
  if (!holdsNames(header) || share(body, ({ cells }) => cells.length >= header.width) < 0.8) return false;
  if (contrasts(header, body)) return true;
  // "Tags" above "red;green" is one column; "Staff list, May" above "Name;Role" is a title.
  const readsAsTitle = titles.length > 1 || /\d|\S\s+\S+\s+\S/.test(titles[0]?.cells[0] ?? '');
  const isSeldomInText = /[,\t]/.test(dialect.delimiter) || header.width > 2;
  return (
    !isProse(header) &&
    (readsAsTitle || (isSeldomInText && body.every(({ cells }) => cells.length === header.cells.length)))
  );
}

function hasSplitRows({ rows }: Sample): boolean {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const areDecimals =
    split.length < rows.length && rows.every(({ cells }) => /^-?\d+(,\d+)?$/.test(cells.join(',')));
  return split.length >= rows.length / 2 && !areDecimals;
}
