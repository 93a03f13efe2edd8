import { badInput } from '../../shared/core/errors.js';
import { fileWork } from '../../shared/core/worker-pool.js';
import { fieldNames } from '../../shared/data/records/fields.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { workbookTimeZone, writtenLocale } from '../declarations/excel.js';
import { madeFile, resultName } from '../declarations/files.js';
import { headers } from '../declarations/lists.js';

const items = input.list('Items', 'The rows of the table.');
const columns = input.names(
  'Columns',
  'The fields to write and their types, such as: Name, Total:money, Due:date, Site:link. Leave empty for every field.',
);

export default defineOperation({
  route: 'excel/create',
  id: 'CreateWorkbook',
  summary: 'Create an Excel workbook',
  description:
    'Writes a list as a table with filters, a frozen header and fitted columns. Numbers, booleans and ISO dates get ' +
    'their type, and text is never a formula.',
  input: {
    items: items.optional(),
    columns,
    headers: headers.advanced(),
    sheet: input.text('Sheet', 'The name of the sheet.').default('Sheet1').advanced(),
    sheets: input
      .groups('Sheets', 'Instead of items: several sheets, each with its own.', {
        name: input.text('Name', 'The name of the sheet.').optional(),
        items,
        columns,
        headers: headers.advanced(),
      })
      .optional()
      .advanced(),
    timeZone: workbookTimeZone,
    locale: writtenLocale,
    fileName: resultName('table'),
  },
  output: output.file,
  example: {
    items: [
      { Item: 'Gloves', Price: 4.5, Due: '2024-05-03' },
      { Item: 'Valve', Price: 1200, Due: '2024-06-28' },
    ],
    columns: 'Item, Price:money, Due',
  },
  async run({ items, columns, headers, sheet: name, sheets = [], timeZone, locale, fileName }, { warn }) {
    if (sheets.length > 0 && items?.length)
      throw badInput('"items" and "sheets" are both given. Keep one.', 'sheets');
    const wanted =
      sheets.length > 0
        ? sheets.map((sheet) => ({ ...sheet, columns: sheet.columns ?? columns }))
        : items && [{ name, items, columns, headers }];
    if (!wanted)
      throw badInput('"items" is required, unless "sheets" is given. It is the rows of the table.', 'items');
    const ordered = wanted.map((sheet) => ({
      ...sheet,
      fieldOrder: sheet.columns ? undefined : fieldNames(sheet.items),
    }));
    const job = { sheets: ordered, timeZone: timeZone.name, locale };
    return madeFile(
      fileName,
      'xlsx',
      await fileWork.run('createWorkbook', job, { what: 'The workbook', warn }),
      /^(xls|csv)$/,
    );
  },
});
