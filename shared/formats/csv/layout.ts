import type { Warn } from '../../core/warnings.js';
import { count, quote } from '../../core/wording.js';
import { detectDelimiter } from './detect-delimiter.js';
import { findHeader } from './header.js';
import type { Dialect, Place } from './row-reader.js';
import { type Sample, takeSample } from './sample.js';

export interface LayoutOptions {
  delimiter?: string;
  hasHeader: boolean;
  skipRows?: number;
}

/** How a file is written, and where its table begins. */
export interface Layout {
  dialect: Dialect;
  start: Place;
}

/** Excel's own way to name the delimiter. Saved again from Excel, the line is padded like any other. */
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t| ]*(\r\n?|\n|$)/i;

export function findLayout(
  text: string,
  { delimiter, hasHeader, skipRows }: LayoutOptions,
  warn: Warn,
): Layout {
  const declared = SEP_LINE.exec(text.slice(0, 1000))?.[1];
  const top = afterLines(text, Math.max(skipRows ?? 0, declared ? 1 : 0));
  // In a file that doubles its quotes, \" is followed by another quote or by the end of the cell.
  const backslashQuotes = text.includes('\\"') && /\\"[\p{L}\d]/u.test(text);
  const sampleWith = (sign: string): Sample => takeSample(text, { delimiter: sign, backslashQuotes }, top);

  const known = delimiter ?? declared;
  const { sample, passedOver } =
    known === undefined ? detectDelimiter(sampleWith, hasHeader) : { sample: sampleWith(known) };
  if (passedOver) {
    warn(
      `The file was read as one column, although some lines hold ${quote(passedOver)}. If it has more, set "delimiter" and "skipRows".`,
    );
  }

  const { dialect, rows } = sample;
  const position = hasHeader && skipRows === undefined ? findHeader(rows) : 0;
  const start = rows[position] ?? top;
  if (position > 0) {
    warn(
      `Line ${start.line} was taken as the header, and the ${count(position, 'line')} of text above it left out, ` +
        `beginning ${quote(rows[0]?.cells.find((cell) => cell.trim() !== ''))}. If that is wrong, set "skipRows".`,
    );
  }
  return { dialect, start };
}

function afterLines(text: string, lines: number): Place {
  const lineEnd = /\r\n?|\n/g;
  for (let line = 1; line <= lines; line++) {
    if (!lineEnd.test(text)) return { offset: text.length, line };
  }
  return { offset: lineEnd.lastIndex, line: lines + 1 };
}
