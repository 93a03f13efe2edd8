import { badInput } from '../../core/errors.js';
import { checkReplyBytes } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { decodeTextFile } from '../../data/content/decode-text.js';
import { refuseBinary } from '../../data/content/refuse-binary.js';
import type { TextFile } from '../../data/content/text-file.js';
import type { JsonRecord } from '../../data/json/value.js';
import { formatIso, formatTime } from '../../data/values/date-value.js';
import { toJsonNumber } from '../../data/values/numbers.js';
import { typedReader, type Writers } from '../../data/values/typed.js';
import { chooseColumns, type Column } from './columns.js';
import { PAGING_ADVICE, readGrid, type Rows } from './grid.js';
import { inferType } from './infer-type.js';
import { findLayout, type LayoutOptions } from './layout.js';
import { wholeColumns } from './whole-columns.js';

export interface ParseOptions extends LayoutOptions {
  encoding?: string;
  columns?: string[];
  inferTypes: boolean;
  trim: boolean;
  locale?: string;
  offset: number;
  limit?: number;
}

export interface ParsedCsv {
  /** Made as the reply is written, so a cell that does not fit is refused then. */
  rows: Generator<JsonRecord>;
  rowCount: number;
  columns: string[];
  delimiter: string;
  encoding: string;
}

type CellReader = (cell: string, place: () => string) => unknown;

const AS_JSON: Writers<unknown> = {
  number: toJsonNumber,
  boolean: (value) => value,
  date: formatIso,
  time: formatTime,
  link: ({ url }) => url,
};

const OTHER_TEXT: [opening: RegExp, description: string][] = [
  [
    /^\s*(<!--.*?-->\s*)*<(!doctype html|html|head|body|table|meta)[\s>]/is,
    'an HTML page, such as a sign-in page or a report saved for the web',
  ],
  [/^\s*<\?xml\s/, 'XML'],
  [/^\s*(\[\s*)?\{\s*"[^"]*"\s*:/, 'JSON'],
  [/^\s*https?:\/\/[^\s,;|]+\s*$/, 'a link, which is never followed'],
];

export async function parseCsv(file: TextFile, options: ParseOptions, warn: Warn): Promise<ParsedCsv> {
  await refuseBinary(file, 'CSV');
  const decoded = await decodeTextFile(file, options.encoding, warn);
  const text = withoutCodeFence(withoutEndMark(decoded.text), warn);
  refuseOtherText(text);

  const layout = findLayout(text, options, warn);
  const namedWidth = options.hasHeader ? undefined : options.columns?.length;
  const grid = readGrid(text, layout, { ...options, namedWidth }, warn);
  const columns = chooseColumns(grid, options.columns);
  const [first] = grid.page;
  if (!options.trim && grid.header?.[1]?.startsWith(' ') && first?.cells[1]?.startsWith(' ')) {
    warn('A space follows the delimiters, and was kept as a part of the values. Set "trim" to remove it.');
  }
  checkReplyBytes(
    grid.page.length * columns.reduce((size, { name }) => size + `"${name}":0,`.length, 0),
    PAGING_ADVICE,
  );

  const cellsOf = wholeColumns(grid);
  const readers = columns.map((column) => cellReader(column, cellsOf(column.position), options, warn));
  return {
    rows: toRecords(grid.page, columns, readers),
    rowCount: grid.allRows.length,
    columns: columns.map(({ name }) => name),
    delimiter: layout.dialect.delimiter || ',',
    encoding: decoded.encoding,
  };
}

/** DOS programs end a file with Ctrl-Z, and some exports pad it with zeros. */
function withoutEndMark(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

/** AI prompts wrap a table in Markdown's three backticks. The first line is emptied, so that lines keep their numbers. */
function withoutCodeFence(text: string, warn: Warn): string {
  const opening = /^\s*```\w*(?=[\r\n])/.exec(text.slice(0, 100))?.[0];
  if (opening === undefined || !text.trimEnd().endsWith('```')) return text;
  warn('The ``` lines around the table were left out.');
  return opening.replace(/\S/g, '') + text.slice(opening.length, text.lastIndexOf('```'));
}

function refuseOtherText(text: string): void {
  const kind = OTHER_TEXT.find(([opening]) => opening.test(text.slice(0, 2000)))?.[1];
  if (kind) throw badInput(`The file is ${kind}, not CSV. Send the content of the CSV file itself.`, 'file');
}

/** Types and conventions are settled on the whole file, so that every page of it is read alike. */
function cellReader(
  column: Column,
  values: Iterable<string>,
  { inferTypes, trim, locale }: ParseOptions,
  warn: Warn,
): CellReader | undefined {
  const type = column.type ?? (inferTypes ? inferType(column.name, values, locale, warn) : 'text');
  if (type === 'text') return trim ? (cell) => cell.trim() : undefined;
  return typedReader({ name: column.name, type, values, locale, warn, isFromFile: true }, AS_JSON);
}

function* toRecords(
  rows: Rows,
  columns: Column[],
  readers: (CellReader | undefined)[],
): Generator<JsonRecord> {
  // A copy of this has every field already, so filling it is fast, and `__proto__` is a field like the others.
  const blank = Object.fromEntries(columns.map(({ name }) => [name, '']));
  const fields = columns.map((column, index) => ({ ...column, read: readers[index] }));
  for (const { cells, line } of rows) {
    const record: JsonRecord = { ...blank };
    for (const { name, position, read } of fields) {
      const cell = cells[position] ?? '';
      record[name] = read ? read(cell, () => `Line ${line}, column ${quote(name)}`) : cell;
    }
    yield record;
  }
}
