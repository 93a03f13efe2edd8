import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { base64, fails, ok, SEEDED } from '../../support/call.js';

const parse = async (file, options) => (await ok('xml/parse', { file, ...options })).data;

test.each([
  ['<a x="1&amp;"><b>007</b><c/></a>', {}, { a: { '@x': '1&', b: '007', c: '' } }],
  ['<a><b>1</b></a>', { arrays: 'b' }, { a: { b: ['1'] } }],
  ['<a><o><l>1</l><l>2</l></o><o><l>3</l></o></a>', {}, { a: { o: [{ l: ['1', '2'] }, { l: ['3'] }] } }],
  [
    '<s:a xmlns:s="u">x<![CDATA[<&]]>&#233;<s:b/></s:a>',
    {},
    { 's:a': { '@xmlns:s': 'u', '#text': 'x<&é', 's:b': '' } },
  ],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a><constructor>1</constructor></a>', {}, { a: { constructor: '1' } }],
  [
    base64(iconv.encode('<?xml version="1.0" encoding="Shift_JIS"?><a>東京</a>', 'shift_jis')),
    {},
    { a: '東京' },
  ],
])('parses %s', async (file, options, data) => expect(await parse(file, options)).toEqual(data));

test('writes other encodings, with references for what they lack', async () => {
  const { fileContent, contentType } = await ok('xml/compose', {
    data: { a: 'é€<' },
    encoding: 'ISO-8859-1',
  });
  expect(Buffer.from(fileContent, 'base64').toString('latin1')).toBe(
    '<?xml version="1.0" encoding="iso-8859-1"?>\n<a>é&#8364;&lt;</a>',
  );
  expect(contentType).toBe('application/xml; charset=iso-8859-1');
});

test('compose, then parse, gives back the data', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 <>&"\']\r\n\té東😀€\\~¥') });
  const { element } = fc.letrec((tie) => ({
    element: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.record({
        '@id': text,
        one: tie('element'),
        many: fc.array(tie('element'), { minLength: 1, maxLength: 3 }),
      }),
    ),
  }));
  const property = fc.asyncProperty(
    element,
    fc.constantFrom('utf-8', 'utf-16', 'ISO-8859-1', 'Shift-JIS'),
    async (root, encoding) => {
      const { fileContent } = await ok('xml/compose', { data: { root }, encoding });
      expect(await parse(fileContent, { arrays: 'many' })).toEqual({ root });
    },
  );
  await fc.assert(property, SEEDED);
});

test.each([
  ['xml/parse', { file: '<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>' }, 400, /entities/],
  ['infopath/read-form', { file: '<a>\n<b>\n</a>' }, 400, /line 3.*<b>/],
  ['xml/parse', { file: '<a>R&D;</a>' }, 400, /&amp;/],
  ['xml/parse', { file: '<a>'.repeat(201) }, 413, /200 levels/],
  ['xml/compose', { data: { a: { 'First Name': 1 } } }, 400, /not an XML name/],
  ['xml/compose', { data: { a: 1, b: 2 } }, 400, /one outermost element/],
])('%s refuses %j', (route, body, status, message) => fails(route, body, status, message));

test.each([
  ['<a>Smith & Sons</a>', /line 2, column 10: an & stands alone/],
  ['<a href="x?a=1&b=2"/>', /line 2.*&amp;/],
  ['<a>1 < 2</a>', /line 2.*&lt;/],
  ['<a id="1>x</a>', /line 2.*quote is never closed/],
  ['<!-- note', /line 2.*comment is never closed/],
  ['<a><![CDATA[ & </a>', /line 2.*CDATA section is never closed/],
  ['<a>\v</a>', /line 2.*hidden character.*code 11/],
])('the fault in %j is named where it is', (line, message) =>
  fails('xml/parse', { file: `<list>\n${line}\n<b id="2">x;</b>\n</list>\n` }, 400, message),
);

test('text between elements is warned of', async () =>
  expect((await ok('xml/parse', { file: '<p>a <b>b</b> c</p>' })).warnings).toEqual([
    expect.stringContaining('<p>'),
  ]));

test('a CDATA section holds any text', async () => {
  const text = '<b>]]> € \r</b>';
  const composed = await ok('xml/compose', { data: { a: { '#cdata-section': text } }, encoding: 'us-ascii' });
  expect(composed.text).toContain('<a><![CDATA[<b>');
  expect((await ok('xml/parse', { file: composed.text })).data).toEqual({ a: text });
});
