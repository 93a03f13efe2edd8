import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { base64, call, fails, ok } from '../../support/call.js';

const parse = (file, options) => ok('csv/parse', { file, ...options });
const rowsOf = async (file, options) => (await parse(file, options)).rows;
const cellsOf = async (file, options) => {
  const { columns, rows } = await parse(file, options);
  return [columns, ...rows.map((row) => columns.map((name) => row[name]))];
};

describe('one table, however it is saved', () => {
  const TABLE = [
    ['Name', 'Item', 'Qty'],
    ['Ann', '3" pipe', '2'],
    ['Bob', 'nut', '10'],
  ];
  const CLEAN = 'Name,Item,Qty\nAnn,"3"" pipe",2\nBob,nut,10\n';

  test.each([
    ['clean', CLEAN],
    ['a BOM', `\ufeff${CLEAN}`],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['pipes', CLEAN.replaceAll(',', '|')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['CR CR LF', CLEAN.replaceAll('\n', '\r\r\n')],
    ['mixed line ends', CLEAN.replace('Qty\n', 'Qty\r\n').replace('2\n', '2\r')],
    ['a sep= line', `sep=~\r\n${CLEAN.replaceAll(',', '~')}`],
    ['a title', `Orders\n${CLEAN}`],
    ['a padded title', `Orders,,\n,,\n${CLEAN}`],
    ['a title with commas', `Orders, May 3, 2024\n${CLEAN}`],
    ['a title with another delimiter', `Orders, May\n${CLEAN.replaceAll(',', ';')}`],
    ['comments', `# made by a, b, c, d\n# "draft\n${CLEAN}`],
    ['a block of settings', `Account,123\nFrom,2024-05-03\n\n${CLEAN}`],
    ['blank and delimiter-only rows', `\n${CLEAN.replace('Bob', ',,\n \n\nBob')},,\n`],
    ['trailing delimiters', CLEAN.replaceAll('\n', ',,\n')],
    ['trailing delimiters in the rows only', CLEAN.replace(/(?<=\d)\n/g, ',\n')],
    ['spaces around quotes', '"Name", "Item", "Qty"\n "Ann" , "3"" pipe",2\nBob, "nut" ,10'],
    ['a bare quote', CLEAN.replace('"3"" pipe"', '3" pipe')],
    ['a quote that is not doubled', CLEAN.replace('""', '"')],
    ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['an end-of-file mark', `${CLEAN}\x1a`],
  ])('%s', async (_, text) => {
    expect(await cellsOf(text)).toEqual(TABLE);
    expect(await cellsOf(base64(text))).toEqual(TABLE);
  });

  test.each([
    ['utf-16le', 'Zoë;Köln'],
    ['utf-16be', '山田;東京'],
    ['windows-1252', 'Zoë Müller;São Paulo'],
    ['windows-1252', 'Ann;€5'],
    ['windows-1252', 'Zoë Müller;Genève'],
    ['windows-1252', 'Daniël;België'],
    ['macintosh', 'José Müller;Genève'],
    ['windows-1250', 'Łukasz Wałęsa;Kraków'],
    ['windows-1251', 'Иван Петров;Москва'],
    ['windows-1253', 'Γιώργος;Αθήνα'],
    ['windows-1254', 'Ayşe Yılmaz;Muğla'],
    ['shift_jis', '山田たろう;東京'],
    ['gbk', '张伟;北京市朝阳区'],
    ['euc-kr', '김민준;서울특별시'],
  ])('in %s: %s', async (encoding, line) => {
    const reply = await parse(base64(iconv.encode(`Name;City\r\n${line}\r\n`, encoding)));
    expect([reply.encoding, Object.values(reply.rows[0])]).toEqual([encoding, line.split(';')]);
    expect(reply.warnings).toEqual(
      encoding.startsWith('utf') ? undefined : [expect.stringContaining('guessed')],
    );
  });
});

test.each([
  [
    'decimal commas',
    'a;b\n1,5;2,5\n3,5;4,5',
    [
      ['a', 'b'],
      ['1,5', '2,5'],
      ['3,5', '4,5'],
    ],
  ],
  [
    'commas in a header too',
    'Name;Price, EUR\nA;1,5\nB;2,5',
    [
      ['Name', 'Price, EUR'],
      ['A', '1,5'],
      ['B', '2,5'],
    ],
  ],
  [
    'a cell full of semicolons',
    'id,to\n1,a;b;c;d\n2,e;f;g;h',
    [
      ['id', 'to'],
      ['1', 'a;b;c;d'],
      ['2', 'e;f;g;h'],
    ],
  ],
  ['one column', 'Name\nAnn\nBob', [['Name'], ['Ann'], ['Bob']]],
  [
    'one column of names',
    'Full name\nLee, Ann\nRay, Bob\nFox, Cy',
    [['Full name'], ['Lee, Ann'], ['Ray, Bob'], ['Fox, Cy']],
  ],
  [
    'tildes',
    'a~b\n1,5~2',
    [
      ['a', 'b'],
      ['1,5', '2'],
    ],
  ],
  ['one column of estimates', 'Size\n~5\n~7', [['Size'], ['~5'], ['~7']]],
  ['one column of decimals', 'Amount\n1,5\n2,75', [['Amount'], ['1,5'], ['2,75']]],
  ['one column of lists', 'Tags\nred;blue\ngreen;pink', [['Tags'], ['red;blue'], ['green;pink']]],
  [
    'one column of addresses',
    'To\na@x.example,b@x.example\nc@x.example,d@x.example',
    [['To'], ['a@x.example,b@x.example'], ['c@x.example,d@x.example']],
  ],
  [
    'a title above text',
    'Staff\nName,Role\nAnn,Lead',
    [
      ['Name', 'Role'],
      ['Ann', 'Lead'],
    ],
  ],
  [
    'a header that starts with #',
    '#,Name\n1,Ann',
    [
      ['#', 'Name'],
      ['1', 'Ann'],
    ],
  ],
  [
    'a row that starts with #',
    'Tag,N\n#1,2',
    [
      ['Tag', 'N'],
      ['#1', '2'],
    ],
  ],
  [
    'a header of years',
    'Sales\nItem,2023,2024\nNut,1,2',
    [
      ['Item', '2023', '2024'],
      ['Nut', '1', '2'],
    ],
  ],
  [
    'empty and repeated headers',
    ' a ,a,,a_2\n1,2,3,4',
    [
      ['a', 'a_3', 'column3', 'a_2'],
      ['1', '2', '3', '4'],
    ],
  ],
  [
    'short and long rows',
    'a,b,c\nw\nx,y,z,extra',
    [
      ['a', 'b', 'c', 'column4'],
      ['w', '', '', ''],
      ['x', 'y', 'z', 'extra'],
    ],
  ],
  [
    'odd names',
    '__proto__,constructor\n1,2',
    [
      ['__proto__', 'constructor'],
      ['1', '2'],
    ],
  ],
  [
    'line breaks in cells',
    'a,b\n"1\r\n\r\n2", x ',
    [
      ['a', 'b'],
      ['1\r\n\r\n2', ' x '],
    ],
  ],
  [
    'a cell that only begins with a quote',
    'a,b\n"Hi" she said,"x"',
    [
      ['a', 'b'],
      ['"Hi" she said', 'x'],
    ],
  ],
  [
    'backslash quotes',
    'a,b\n"say \\"hi\\", ok",2',
    [
      ['a', 'b'],
      ['say "hi", ok', '2'],
    ],
  ],
  [
    'a path that ends in a backslash',
    'a,b\n"C:\\x\\",2',
    [
      ['a', 'b'],
      ['C:\\x\\', '2'],
    ],
  ],
  ['a header alone', 'a,b', [['a', 'b']]],
  ['nothing', '', [[]]],
])('reads %s', async (_, text, cells) => expect(await cellsOf(text)).toEqual(cells));

test.each([
  ['Orders\na,b\n1,2', 'Line 2 was taken as the header'],
  ['a,b\n1,2\n1,2,3', 'Line 3 has more cells'],
  ['a,b\n1\n2\n3,4', '2 rows, the first on line 2, have too few'],
  ['Tags\na;b\nc;d', 'read as one column'],
  ['a, b\nx, y', 'Set "trim"'],
  ['a,b\nx,1\nTotal,1\n,', 'row of totals'],
  ['x y z\n1 2 3\n4 5 6', 'some lines hold " "'],
])('says what it did to %j', async (text, warning) =>
  expect((await parse(text)).warnings).toEqual([expect.stringContaining(warning)]),
);

test('a page of a long, wide file is typed by the whole file', async () => {
  const row = (last) => `${'1,'.repeat(999)}${last}\n`;
  const text = `${row('x')}${row('1')}\n\n${row('2').repeat(2500)}${row('007')}`;
  const { rows, rowCount } = await parse(text, { skipRows: 0, inferTypes: true, offset: 1, limit: 1 });
  expect([rows.length, rowCount, rows[0]['1_999'], rows[0].x]).toEqual([1, 2502, 1, '2']);
});

test('options overrule detection', async () => {
  expect(await rowsOf('a, b\n x , y', { trim: true })).toEqual([{ a: 'x', b: 'y' }]);
  expect(await rowsOf('x\na;b', { skipRows: 0, delimiter: 'Semicolon' })).toEqual([{ x: 'a', column2: 'b' }]);
  expect(await rowsOf('skip,me\na||b\n1||2', { skipRows: '1', delimiter: '||' })).toEqual([
    { a: '1', b: '2' },
  ]);
  expect(await rowsOf('1,5;x', { hasHeader: 'False', columns: 'N:number' })).toEqual([
    { N: 1.5, column2: 'x' },
  ]);
  expect(await rowsOf(base64(Buffer.from('a\n\xe9', 'latin1')), { encoding: 'cp1251' })).toEqual([
    { a: 'й' },
  ]);
});

describe('typed columns', () => {
  const column = async (type, cells, options) =>
    (
      await rowsOf(['id| V ', ...cells.map((cell) => `1|${cell}`)].join('\n'), {
        columns: `v:${type}`,
        ...options,
      })
    ).map(({ v }) => v);

  test.each([
    ['number', ['1.234,50', '1 234,5', '1.234', ''], [1234.5, 1234.5, 1234, null]],
    ['number', ['$1,234.50', '(12.00)', '1,234', '15%'], [1234.5, -12, 1234, 0.15]],
    [
      'date',
      ['03.05.2024', '23.05.2024 14:30', '5-Mar-24'],
      ['2024-05-03', '2024-05-23T14:30:00', '2024-03-05'],
    ],
    ['boolean', ['yes', 'No', 'TRUE', ''], [true, false, true, null]],
  ])('%s: %j', async (type, cells, values) => expect(await column(type, cells)).toEqual(values));

  test('a page is read by the conventions of the whole file', async () => {
    expect(await column('date', ['01/02/2024', '03/04/2024', '23/04/2024'], { offset: 1, limit: 1 })).toEqual(
      ['2024-04-03'],
    );
    expect(await parse('a\n1\n2\nx', { limit: 1, inferTypes: true })).toMatchObject({
      rows: [{ a: '1' }],
      rowCount: 3,
    });
  });

  test('a long id keeps its digits', async () => {
    expect(
      (await call('csv/parse', { file: 'a,b\n1234567890123456789,x', columns: 'a:number' })).text,
    ).toContain('"a":1234567890123456789');
  });

  test('inferTypes types only what loses nothing', async () => {
    const text =
      'n;zip;tel;exp;id;ok;day;odd;none\n1,5;007;+61;1e5;1234567890123456789;yes;2024-05-03;01/02/2024;\n;12;+1;2;1;no;;01/03/2024;';
    expect((await rowsOf(text, { inferTypes: true }))[0]).toEqual({
      n: 1.5,
      zip: '007',
      tel: '+61',
      exp: '1e5',
      id: '1234567890123456789',
      ok: true,
      day: '2024-05-03',
      odd: '01/02/2024',
      none: '',
    });
  });

  test('the designer is offered each column with its type', async () => {
    const { schema } = await ok('csv/row-schema', { columns: 'Item Desc, Price:number' });
    expect(schema.properties).toMatchObject({ 'Item Desc': { type: 'string' }, Price: { type: 'number' } });
  });
});

test.each([
  [{ file: 'a,b\n"x\ny",1\n2,"cut\noff' }, /line 4 is never closed/],
  [{ file: 'a,b\n"x",1\n"y","cu' }, /line 3 is never closed/],
  [{ file: 'a,b\n"x",1\n"y, z' }, /line 3 is never closed/],
  [{ file: 'a,b\n"x\ny",1\nz,two', columns: 'b:number' }, /Line 4, column "b": "two"/],
  [{ file: 'a,b\n03/05/2024,1', columns: 'a:date' }, /Set "locale"/],
  [{ file: 'a;b\n1,234;1', columns: 'a:number' }, /Set "locale"/],
  [{ file: 'Name,b\n1,2', columns: 'Nmae' }, /Did you mean "Name"/],
  [{ file: 'a,b', delimiter: 'tabb' }, /cannot be a delimiter/],
  [{ file: base64('%PDF-1.7\n1 0 obj') }, /a PDF/],
  [{ file: '<!DOCTYPE html>\n<html><body>a,b' }, /an HTML page/],
  [
    {
      file: base64(
        zipSync({
          '[Content_Types].xml': Buffer.from(
            '<Types><Override ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
          ),
        }),
      ),
    },
    /an Excel workbook/,
  ],
])('refuses %j', (body, message) => fails('csv/parse', body, 400, message));
