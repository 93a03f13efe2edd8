import { expect, test } from 'vitest';
import { SAMPLE_WORKBOOK } from '../../../functions/declarations/sample-workbook.js';
import { fails, ok } from '../../support/call.js';
import { blocks, control, documentOf, paragraph, run, table } from '../../support/documents.js';

const read = (body, options) => ok('word/read', { file: documentOf(body, options) });

test('the text has headers and footers, tabs and breaks, but no tab stops or field codes', async () => {
  const stops = '<w:pPr><w:tabs><w:tab w:val="left" w:pos="9"/></w:tabs></w:pPr>';
  const body = paragraph(
    stops,
    'a',
    '<w:r><w:tab/><w:instrText>PAGE</w:instrText><w:t>b</w:t><w:br/></w:r>',
    'c',
  );
  expect((await read(body, { header: 'top', footer: 'end' })).text).toBe('top\na\tb\nc\nend');
});

test('tracked changes are read as accepted, with a warning', async () => {
  const body = paragraph(
    '<w:del><w:r><w:delText>old</w:delText></w:r></w:del>',
    `<w:ins>${run('new')}</w:ins>`,
  );
  expect(await read(body)).toMatchObject({
    text: 'new',
    warnings: [expect.stringContaining('tracked changes')],
  });
});

test('merged cells keep their columns, and a table inside a cell is listed too', async () => {
  const merged = `<w:tr><w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr>${paragraph('wide')}</w:tc></w:tr>`;
  const { tables } = await read(table(merged, [blocks('a', 'b'), blocks(table(['in']), '')]));
  expect(tables).toEqual([
    {
      rows: [
        ['wide', ''],
        ['a\nb', 'in'],
      ],
    },
    { rows: [['in']] },
  ]);
});

test('a placeholder is no answer, and two answers under one name are both kept', async () => {
  const named = (text) => control('Name', '', run(text));
  const { fields } = await read(
    paragraph(control('Empty', '<w:showingPlcHdr/>'), named('a'), named('a'), named('b')),
  );
  expect(fields).toEqual({ Empty: '', Name: 'a', Name_2: 'b' });
});

test('a workbook is named as one', () =>
  fails('word/read', { file: SAMPLE_WORKBOOK }, 400, /an Excel workbook, not a .docx/));
