import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fails, ok, SEEDED } from '../../support/call.js';
import { opened } from '../../support/workbooks.js';

const create = (input) => ok('excel/create', input);
const cellOf = async (value, type, more) =>
  (
    await opened(await create({ items: [{ v: value }], columns: type ? `v:${type}` : 'v', ...more }))
  ).worksheets[0].getCell('A2');

test.each([
  [12.5, '', 12.5, undefined],
  ['12.5', '', '12.5', '@'],
  ['007', '', '007', '@'],
  ['=1+1', '', '=1+1', '@'],
  [123456789012, '', 123456789012, '0'],
  ['1234567890123456789', 'number', '1234567890123456789', '@'],
  ['1,200.5', 'money', 1200.5, '#,##0.00'],
  ['€5', 'money', 5, '"€"#,##0.00'],
  ['15%', 'number', 0.15, '0%'],
  ['2024-05-03', '', new Date('2024-05-03'), 'mm-dd-yy'],
  ['1899-01-01', '', '1899-01-01', undefined],
  ['yes', 'boolean', true, undefined],
  [[{ Value: 'a' }, { Value: 'b' }], '', 'a; b', undefined],
  [
    { Url: 'https://a.example/a b?c=1&d', Description: 'Shop' },
    '',
    { text: 'Shop', hyperlink: 'https://a.example/a%20b?c=1&d' },
    undefined,
  ],
  ['javascript:a()', 'link', 'javascript:a()', undefined],
])('%j as "%s"', async (sent, type, value, numFmt) => {
  const cell = await cellOf(sent, type);
  expect([cell.value, cell.numFmt]).toEqual([value, numFmt]);
});

test('a moment is written as the clock of the time zone shows it, and a day stays that day', async () => {
  const timeZone = 'Pacific Standard Time';
  expect((await cellOf('2024-05-03T01:30:00Z', '', { timeZone })).value).toEqual(
    new Date('2024-05-02T18:30:00Z'),
  );
  expect((await cellOf('2024-05-03', '', { timeZone })).value).toEqual(new Date('2024-05-03'));
});

test('the sheet is a table with a frozen header and fitted columns', async () => {
  const result = await ok(
    'excel/create',
    '{"items": [{"Due_x0020_Date": "a long text of 25 letters", "2024": 1, "name": 1, "Name": 2}], "fileName": "Report"}',
  );
  const [sheet] = (await opened(result)).worksheets;
  expect(sheet.getRow(1).values.slice(1)).toEqual(['Due Date', '2024', 'name', 'Name_2']);
  expect([sheet.views[0].ySplit, sheet.getColumn(1).width, sheet.tables.Table1.table.tableRef]).toEqual([
    1,
    27,
    'A1:D2',
  ]);
  expect(result).toMatchObject({
    fileName: 'Report.xlsx',
    contentType: expect.stringContaining('spreadsheetml.sheet'),
  });
});

test('several sheets get names that Excel takes', async () => {
  const sheets = ['2024/05', '2024-05', 'x'.repeat(40), null].map((name) => ({
    Name: name,
    items: [],
    columns: 'a',
  }));
  const { fileContent: file, warnings } = await create({ sheets });
  expect(await ok('excel/read', { file })).toMatchObject({
    sheets: ['2024-05', '2024-05_2', 'x'.repeat(31), 'Sheet4'],
    columns: ['a'],
    rows: [],
  });
  expect(warnings).toHaveLength(3);
});

test('text that a cell cannot hold is named', () =>
  fails(
    'excel/create',
    { items: [{ a: '' }, { a: 'x'.repeat(32_768) }] },
    400,
    /Item 2, field "a" has 32,768 characters/,
  ));

test('any text comes back as it went in', () => {
  const text = fc
    .oneof(fc.string({ unit: 'binary' }), fc.constantFrom('_x000D_', 'a\r\nb', ' a ', '\0', '\ud800', ']]>'))
    .map((value) => `${value}.`);
  const property = fc.asyncProperty(fc.array(text, { minLength: 1 }), text, async (values, heading) => {
    const items = values.map((value) => ({ v: value }));
    const { rows } = await ok('excel/read', { file: await create({ items, headers: [`h${heading}`] }) });
    expect(rows).toEqual(values.map((value) => ({ [`h${heading}`]: value })));
  });
  return fc.assert(property, { ...SEEDED, numRuns: 30 });
});
