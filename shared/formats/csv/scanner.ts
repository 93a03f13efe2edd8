import { ALIGNED } from './delimiter.js';

export interface Dialect {
  /** Empty for a file of one column. */
  delimiter: string;
  quote: string;
}

const [TAB, LF, CR, SPACE, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x5c];

/** Finds where cells begin and end. A cell's end is the position of the delimiter or line end after it. */
export class Scanner {
  readonly #delimiterCode: number;
  readonly #quoteCode: number;
  readonly #doubled: string;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
  ) {
    this.#delimiterCode = dialect.delimiter === '' ? -1 : dialect.delimiter.charCodeAt(0);
    this.#quoteCode = dialect.quote.charCodeAt(0);
    this.#doubled = dialect.quote.repeat(2);
  }

  /** The quote that opens the cell at `start`, or -1. */
  opening(start: number): number {
    const at = this.#skipSpaces(start);
    return this.text.charCodeAt(at) === this.#quoteCode ? at : -1;
  }

  /** The first delimiter or line end from `start` on. */
  plainEnd(start: number): number {
    const { text } = this;
    const delimiterCode = this.#delimiterCode;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LF || code === CR || (code === delimiterCode && this.isDelimiter(end))) break;
    }
    return end;
  }

  /** The next quote that is not doubled, or with `backslashes` not written `\"`. -1 if there is none. */
  loneQuoteAfter(opening: number, backslashes = false): number {
    const { text, dialect } = this;
    for (
      let at = text.indexOf(dialect.quote, opening + 1);
      at !== -1;
      at = text.indexOf(dialect.quote, at + 1)
    ) {
      if (backslashes ? !this.#isEscaped(at) : text.charCodeAt(at + 1) !== this.#quoteCode) return at;
      if (!backslashes) at++;
    }
    return -1;
  }

  /** The end of the cell that this quote closes, or -1 if more text follows it. */
  endAfter(quote: number): number {
    const end = this.#skipSpaces(quote + 1);
    return quote !== -1 && (this.isDelimiter(end) || this.isLineEnd(end)) ? end : -1;
  }

  /** The quote just before the end of a cell, or -1. */
  closingBefore(end: number): number {
    let at = end - 1;
    while (this.#isSpace(at)) at--;
    return this.text.charCodeAt(at) === this.#quoteCode ? at : -1;
  }

  between(opening: number, closing: number): string {
    const inner = this.text.slice(opening + 1, closing);
    return inner.includes(this.#doubled) ? inner.replaceAll(this.#doubled, this.dialect.quote) : inner;
  }

  /** Where the next cell or row begins. */
  after(end: number): number {
    const { text } = this;
    if (this.isLineEnd(end))
      return end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
    return this.dialect.delimiter === ALIGNED ? this.pastPadding(end) : end + this.dialect.delimiter.length;
  }

  pastPadding(start: number): number {
    let at = start;
    while (this.text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  isDelimiter(at: number): boolean {
    const { delimiter } = this.dialect;
    return (
      this.text.charCodeAt(at) === this.#delimiterCode &&
      (delimiter.length === 1 || this.text.startsWith(delimiter, at))
    );
  }

  isLineEnd(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === LF || code === CR || at >= this.text.length;
  }

  #isEscaped(quote: number): boolean {
    let backslashes = 0;
    while (this.text.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    return backslashes % 2 === 1;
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
}
