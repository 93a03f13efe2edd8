import { checkReplyBytes } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { itemAndField } from '../../core/wording.js';
import type { JsonRecord } from '../../data/json/value.js';
import type { ListedField } from '../../data/records/field-list.js';
import { valuesOf } from '../../data/records/fields.js';
import { headingsOf } from '../../data/records/headings.js';
import { displayText } from '../../data/values/display.js';
import { dateWriter, numberWriter } from '../../data/values/formats.js';
import { flowNumberReader } from '../../data/values/numbers.js';
import type { TimeZone } from '../../data/values/time-zone.js';
import { typedReader } from '../../data/values/typed.js';
import { escapeHtml } from './escape.js';

export interface TableOptions {
  headers?: string[] | JsonRecord;
  locale?: string;
  timeZone: TimeZone;
}

// Outlook drops style sheets and does not pass a table's font down, so every cell carries its own.
const CELL =
  'border:1px solid #c8c8c8;padding:4px 8px;font:14px Segoe UI,Arial,sans-serif;vertical-align:top';
const HEADING = `${CELL};font-weight:bold;background-color:#f0f0f0;color:#222222`;

/** Reads the columns once, and returns the function that draws any set of the items, given by their positions. */
export function tableDrawer(
  items: unknown[],
  columns: ListedField[],
  options: TableOptions,
  warn: Warn,
): (positions?: Iterable<number>) => string {
  const cells = columns.map((column) => {
    const isNumber =
      column.suffix === 'number' || (!column.suffix && holdsNumbers(valuesOf(items, column.get)));
    return { align: isNumber ? 'right' : 'left', text: cellText(items, column, options, warn) };
  });
  const headings = headingsOf(
    columns.map(({ name }) => name),
    options.headers,
  )
    .map(
      (heading, index) =>
        `<th scope="col" style="${HEADING};text-align:${cells[index]?.align ?? 'left'}">${toHtml(heading)}</th>`,
    )
    .join('');
  let drawn = 0;

  return (positions = items.keys()) => {
    let rows = '';
    for (const position of positions) {
      const row = cells
        .map(({ align, text }) => `<td style="${CELL};text-align:${align}">${toHtml(text(position))}</td>`)
        .join('');
      checkReplyBytes((drawn += row.length), 'Send fewer items or columns.');
      rows += `<tr>${row}</tr>`;
    }
    checkReplyBytes((drawn += headings.length), 'Send fewer items or columns.');
    return `<table style="border-collapse:collapse"><thead><tr>${headings}</tr></thead><tbody>${rows}</tbody></table>`;
  };
}

function cellText(
  items: unknown[],
  { name, get, suffix: type }: ListedField,
  { locale, timeZone }: TableOptions,
  warn: Warn,
): (position: number) => string {
  if (type === undefined || type === 'text') return (position) => displayText(get(items[position]));
  const values = valuesOf(items, get);
  const read = typedReader(
    { type, values, locale, readNumber: flowNumberReader(values, locale, warn) },
    {
      number: numberWriter(locale),
      date: dateWriter(locale, timeZone),
      boolean: (value) => (value ? 'Yes' : 'No'),
    },
  );
  return (position) =>
    [get(items[position])]
      .flat()
      .map((value) => read(value, () => itemAndField(position, name)) ?? '')
      .join('; ');
}

function holdsNumbers(values: Iterable<unknown>): boolean {
  const filled = [...values].filter((value) => value !== undefined && value !== null);
  return filled.length > 0 && filled.every((value) => typeof value === 'number' || typeof value === 'bigint');
}

function toHtml(text: string): string {
  return escapeHtml(text).replace(/\r\n?|\n/g, '<br>');
}
