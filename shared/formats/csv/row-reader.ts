import { badInput, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/wording.js';

export interface Dialect {
  /** Empty for a file of one column. */
  delimiter: string;
  /** Whether a quote inside a quoted cell is written `\"`, as database exports do. */
  backslashQuotes: boolean;
}

export interface Place {
  offset: number;
  line: number;
}

const [TAB, LF, CR, SPACE, QUOTE, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x22, 0x5c];

/**
 * Reads CSV a row at a time. It is written here because the libraries take one line ending for a whole
 * file, and let a stray quote swallow the rows after it.
 */
export class RowReader {
  /** The line on which the last row began. */
  line: number;
  /** The first line with a quoted cell whose inner quotes were not doubled. */
  repairedLine?: number;

  #at: number;
  #nextLine: number;
  readonly #delimiterCode: number;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    start: Place,
  ) {
    this.#at = start.offset;
    this.line = this.#nextLine = start.line;
    this.#delimiterCode = dialect.delimiter === '' ? -1 : dialect.delimiter.charCodeAt(0);
  }

  /** Where the next row begins. */
  get place(): Place {
    return { offset: this.#at, line: this.#nextLine };
  }

  next(): string[] | undefined {
    const { text } = this;
    if (this.#at >= text.length) return undefined;
    this.line = this.#nextLine;
    const cells: string[] = [];
    for (;;) {
      const opening = this.#skipSpaces(this.#at);
      cells.push(text.charCodeAt(opening) === QUOTE ? this.#quotedCell(opening) : this.#plainCell(opening));
      if (!this.#isDelimiter(this.#at)) break;
      this.#at += this.dialect.delimiter.length;
      if (cells.length >= LIMITS.columns) {
        throw overLimit(
          `Line ${this.line} has more than the limit of ${count(LIMITS.columns, 'column')}.`,
          'file',
        );
      }
    }
    this.#at += text.charCodeAt(this.#at) === CR && text.charCodeAt(this.#at + 1) === LF ? 2 : 1;
    this.#nextLine++;
    return cells;
  }

  /** The text as it stands, up to the first delimiter or line end after `from`. */
  #plainCell(from: number): string {
    const { text } = this;
    const delimiterCode = this.#delimiterCode;
    const start = this.#at;
    let end = from;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LF || code === CR || (code === delimiterCode && this.#isDelimiter(end))) break;
    }
    this.#at = end;
    return text.slice(start, end);
  }

  #quotedCell(opening: number): string {
    const { text } = this;
    const lone = this.#loneQuoteAfter(opening);
    const isRegular = lone !== -1 && this.#endsCell(lone + 1);
    if (lone === -1 || (!isRegular && this.#startsCell(lone))) throw this.#unclosed();

    const closing = isRegular ? lone : this.#closingQuoteAfterStray(lone);
    const inner = text.slice(opening + 1, closing === -1 ? lone : closing);
    const breaks = inner.includes('\n') || inner.includes('\r') ? countLineBreaks(inner) : 0;
    if (!isRegular) this.repairedLine ??= this.#nextLine;
    if (closing === -1) {
      // `"Hello" she said` only begins with a quote.
      if (breaks > 0) throw this.#unclosed();
      return this.#plainCell(lone);
    }
    this.#nextLine += breaks;
    this.#at = this.#skipSpaces(closing + 1);
    return inner.includes('"') ? inner.replace(this.dialect.backslashQuotes ? /["\\]"/g : /""/g, '"') : inner;
  }

  /** The next quote that is not escaped. */
  #loneQuoteAfter(from: number): number {
    const { text } = this;
    for (let at = text.indexOf('"', from + 1); at !== -1; at = text.indexOf('"', at + 1)) {
      if (this.dialect.backslashQuotes && text.charCodeAt(at - 1) === BACKSLASH) continue;
      if (text.charCodeAt(at + 1) !== QUOTE) return at;
      at++;
    }
    return -1;
  }

  /** The end of a cell such as `"a 3" pipe"`. It must come on the same line, and before any other cell opens. */
  #closingQuoteAfterStray(stray: number): number {
    for (let at = stray + 1; !this.#isLineEnd(at); at++) {
      if (this.text.charCodeAt(at) !== QUOTE) continue;
      if (this.#startsCell(at)) return -1;
      if (this.#endsCell(at + 1)) return at;
    }
    return -1;
  }

  #startsCell(quote: number): boolean {
    let before = quote;
    while (this.#isSpace(before - 1)) before--;
    return this.#isLineEnd(before - 1) || this.#isDelimiter(before - this.dialect.delimiter.length);
  }

  #endsCell(from: number): boolean {
    const at = this.#skipSpaces(from);
    return this.#isDelimiter(at) || this.#isLineEnd(at);
  }

  #skipSpaces(from: number): number {
    let at = from;
    while (this.#isSpace(at)) at++;
    return at;
  }

  #isSpace(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return (code === SPACE || code === TAB) && code !== this.#delimiterCode;
  }

  #isDelimiter(at: number): boolean {
    const { delimiter } = this.dialect;
    return (
      this.text.charCodeAt(at) === this.#delimiterCode &&
      (delimiter.length === 1 || this.text.startsWith(delimiter, at))
    );
  }

  #isLineEnd(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === LF || code === CR || at >= this.text.length;
  }

  #unclosed(): Error {
    return badInput(
      `The quote (") that opens a cell on line ${this.#nextLine} is never closed. ` +
        'Close it or remove it, and check that the file is not cut off.',
      'file',
    );
  }
}

function countLineBreaks(text: string): number {
  let breaks = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) breaks++;
  }
  return breaks;
}

/** How many cells a row has without the empty ones at its end. 0 for a blank row. */
export function usedWidth(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1]?.trim() === '') width--;
  return width;
}
