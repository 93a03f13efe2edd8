import { checkReplyBytes } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { itemAndField } from '../../core/wording.js';
import type { JsonRecord } from '../../data/json/value.js';
import { type ListedField, tableColumns } from '../../data/records/field-list.js';
import { valuesOf } from '../../data/records/fields.js';
import { headingsOf } from '../../data/records/headings.js';
import { formatIso } from '../../data/values/date-value.js';
import { displayText } from '../../data/values/display.js';
import { type Decimal, flowNumberReader, usesDecimalComma } from '../../data/values/numbers.js';
import { typedReader } from '../../data/values/typed.js';

export interface CreateOptions {
  columns?: string[];
  headers?: string[] | JsonRecord;
  delimiter: string;
  escapeFormulas: boolean;
  locale?: string;
}

/** Spreadsheets run a cell that starts with one of these, also in its full-width form or after spaces. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\p{Sc}?[\d.,]*\d([eE][-+]?\d+)?%?$/u;
/** Any usual delimiter, so that a reader which guesses cannot go wrong; and what Excel would take for a `sep=` line. */
const NEEDS_QUOTES = /["\r\n,;\t|]|^\s|\s$|^sep=/i;

export function createCsv(items: unknown[], options: CreateOptions, warn: Warn): string {
  const { delimiter, escapeFormulas } = options;
  const columns = tableColumns(options.columns, items, 'columns');
  if (columns.length === 0) return '';

  const toCell = (text: string): string => {
    const isFormula = escapeFormulas && FORMULA.test(text) && !NEGATIVE_NUMBER.test(text);
    if (isFormula)
      warn('Text that starts like a formula has an apostrophe before it, so that Excel does not run it.');
    const safe = isFormula ? `'${text}` : text;
    return NEEDS_QUOTES.test(safe) || safe.includes(delimiter.charAt(0))
      ? `"${safe.replaceAll('"', '""')}"`
      : safe;
  };
  let size = 0;
  const toLine = (texts: string[]): string => {
    const line = `${texts.map(toCell).join(delimiter) || '""'}\r\n`;
    // The reply holds the table twice: as text, and as base64.
    checkReplyBytes((size += line.length) * (7 / 3), 'Send fewer items or columns.');
    return line;
  };

  const writers = columns.map((column) => cellWriter(items, column, options.locale, warn));
  const header = toLine(
    headingsOf(
      columns.map(({ name }) => name),
      options.headers,
    ),
  );
  return header + items.map((_, position) => toLine(writers.map((write) => write(position)))).join('');
}

function cellWriter(
  items: unknown[],
  { name, get, suffix: type }: ListedField,
  locale: string | undefined,
  warn: Warn,
): (position: number) => string {
  const writeNumber = (decimal: Decimal): string =>
    locale && usesDecimalComma(locale) ? decimal.replace('.', ',') : decimal;
  if (type === undefined || type === 'text') {
    return (position) => {
      const value = get(items[position]);
      return typeof value === 'number' && !type ? writeNumber(String(value)) : displayText(value);
    };
  }
  const values = valuesOf(items, get);
  const read = typedReader(
    { type, values, locale, readNumber: flowNumberReader(values, locale, warn) },
    { number: writeNumber, boolean: String, date: formatIso },
  );
  return (position) => read(get(items[position]), () => itemAndField(position, name)) ?? '';
}
