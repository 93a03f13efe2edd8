import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { base64, call, fails, ok } from '../../support/call.js';
import { temporaryFolder } from '../../support/folders.js';

const sheet = (body, top = '', version = '1.0') =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:str="http://exslt.org/strings" xmlns:msxsl="urn:schemas-microsoft-com:xslt"
   exclude-result-prefixes="str msxsl">${top}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const TEXT = '<xsl:output method="text"/>';
const valueOf = (xpath) => `<xsl:value-of select="${xpath}"/>`;
const run = (stylesheet, more) => ok('xml/transform', { file: '<a><b>x,é€</b></a>', stylesheet, ...more });

describe('xml/select', () => {
  const file = `<s:Envelope xmlns:s="urn:soap"><s:Body><order xmlns="urn:shop" id="7">
    <div n="0.1">a</div><div n="0.2"><![CDATA[b]]></div><note xmlns="urn:other">c</note></order></s:Body></s:Envelope>`;

  test.each([
    ['/s:Envelope/s:Body/order/div', ['a', 'b']],
    ['//div[2]/text()', ['b']],
    ['//order/@id | //note', ['7', 'c']],
    ["//order[attribute::id = 7 and child::note = 'c']/div[last()]/@n", ['0.2']],
    ['sum(//div/@n)', [0.3]],
    ['count(//div) div 2 * count(//order/*)', [3]],
    ["concat('div ', name(/*))", ['div s:Envelope']],
    ['boolean(//absent)', [false]],
    ['//absent', []],
  ])('%s', async (xpath, values) => {
    expect(await ok('xml/select', { file, xpath })).toEqual({
      status: 'success',
      value: values[0] ?? null,
      values,
      count: values.length,
    });
  });

  test('warns of a name that lacks its prefix, and of a sum of words', async () => {
    expect((await ok('xml/select', { file, xpath: '//Body' })).warnings).toEqual([
      expect.stringContaining('"s:Body"'),
    ]);
    expect(await ok('xml/select', { file, xpath: 'sum(//div)' })).toMatchObject({
      value: null,
      warnings: [expect.stringContaining('no number')],
    });
  });

  test.each([
    ['//x:a', /prefix "x"/],
    ['lower-case(//note)', /no function "lower-case"/],
    ['//div[', /not valid XPath/],
  ])('refuses %s', (xpath, message) => fails('xml/select', { file, xpath }, 400, message));
});

describe('xml/transform', () => {
  test('has EXSLT, msxsl:node-set, entities, imports and look-ups', async () => {
    const stylesheet = `<!DOCTYPE x [<!ENTITY nbsp "&#160;">]>${sheet(
      `<xsl:variable name="v"><i/><i/></xsl:variable>${valueOf('count(msxsl:node-set($v)/i)')}&nbsp;${valueOf("str:tokenize(//b, ',')[2]")}
      ${valueOf("document('codes.xml')/c")}<xsl:call-template name="t"/>${valueOf("count(document('')/*)")}`,
      `<xsl:import href="lib/more.xsl"/>`,
    )}`;
    const includes = [
      { fileName: 'more.xsl', fileContent: sheet('', `${TEXT}<xsl:template name="t">!</xsl:template>`) },
      {
        fileName: 'codes.xml',
        fileContent: base64(Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><c>ü</c>', 'latin1')),
      },
    ];
    expect(await run(stylesheet, { includes })).toMatchObject({
      text: '2\u00a0é€ü!1',
      fileName: 'result.txt',
      contentType: 'text/plain; charset=utf-8',
    });
  });

  test('takes parameters as values, never as XPath', async () => {
    const stylesheet = sheet(
      `${valueOf('$t')}${valueOf('$n + 1')}<xsl:if test="$f">no</xsl:if>`,
      `${TEXT}<xsl:param name="t"/><xsl:param name="n"/><xsl:param name="f"/>`,
    );
    const { text, warnings } = await run(stylesheet, {
      parameters: { T: `'a" //b`, n: 1.5, f: false, m: 1 },
    });
    expect([text, warnings]).toEqual([`'a" //b2.5`, [expect.stringContaining('no parameter "m"')]]);
  });

  test('writes the encoding that the stylesheet asks for', async () => {
    const { fileContent } = await run(
      sheet('<xsl:copy-of select="//b"/>', '<xsl:output encoding="ISO-8859-1"/>'),
    );
    expect(Buffer.from(fileContent, 'base64').toString('latin1')).toBe(
      '<?xml version="1.0" encoding="ISO-8859-1"?>\n<b>x,é&#8364;</b>\n',
    );
  });

  const countDown = (from) =>
    sheet(
      `<xsl:call-template name="t"><xsl:with-param name="n" select="${from}"/></xsl:call-template>`,
      `${TEXT}<xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n != 0">.<xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:if></xsl:template>`,
    );

  test('recurses as deep as real stylesheets do', async () =>
    expect((await run(countDown(1400))).text).toHaveLength(1400));

  test.each([
    [
      sheet('<xsl:for-each-group select="*" group-by="."/>', '', '2.0'),
      /needs XSLT 2.0 or 3.0, for <xsl:for-each-group>/,
    ],
    [sheet(valueOf('upper-case(.)')), /needs XSLT 2.0 or 3.0, for the function upper-case/],
    [sheet(valueOf('if (a) then 1 else 2'), '', '3.0'), /needs XSLT 2.0 or 3.0/],
    [sheet('', '<msxsl:script language="C#"/>'), /embedded script/],
    [sheet(valueOf('a[')), /line 2: "a\[" is not valid XPath/],
    [sheet(valueOf('$none')), /\$none is not declared/],
    [sheet('<xsl:message terminate="yes">No total</xsl:message>'), /stopped: No total/],
    [sheet('<xsl:document href="a.txt">a</xsl:document>'), /second file/],
    [sheet('<xsl:call-template name="none"/>'), /none/],
    [countDown(-1), /calls itself without end/],
    ['<a/>', /is not XSLT/],
  ])('names the cause of a fault', (stylesheet, message) =>
    fails('xml/transform', { file: '<a/>', stylesheet }, 400, message),
  );

  test('stops a runaway, which harms no later call', async () => {
    const stylesheet = sheet(
      '<xsl:call-template name="t"><xsl:with-param name="s" select="\'a\'"/></xsl:call-template>',
      '<xsl:template name="t"><xsl:param name="s"/><xsl:call-template name="t"><xsl:with-param name="s" select="concat($s, $s)"/></xsl:call-template></xsl:template>',
    );
    await fails('xml/transform', { file: '<a/>', stylesheet }, 413, /The stylesheet .* was stopped/);
    expect((await run(countDown(3))).text).toBe('...');
  });
});

test('no schema, stylesheet, entity or document() reads a file or an address', async () => {
  const secret = join(temporaryFolder(), 'secret.xml');
  writeFileSync(secret, '<a>SECRET</a>');
  let requests = 0;
  const server = createServer((_, response) => response.end(`<a>SECRET ${++requests}</a>`)).listen(
    0,
    '127.0.0.1',
  );
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  const xsd = (body) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema">${body}<element name="a"/></schema>`;
  for (const url of [secret, pathToFileURL(secret).href, `http://127.0.0.1:${server.address().port}/a.xml`]) {
    const entity = `<!DOCTYPE a [<!ENTITY e SYSTEM "${url}">]>`;
    const replies = [
      [400, 'xml/transform', { stylesheet: sheet(valueOf(`document('${url}')`)) }],
      [400, 'xml/transform', { stylesheet: sheet('', `<xsl:include href="${url}"/>`) }],
      [400, 'xml/transform', { stylesheet: entity + sheet('&e;') }],
      [
        400,
        'xml/transform',
        {
          stylesheet: sheet(valueOf("document('b.xml')")),
          includes: [{ fileName: 'b.xml', fileContent: `${entity}<a>&e;</a>` }],
        },
      ],
      [200, 'xml/transform', { stylesheet: sheet(valueOf('.')), file: `<!DOCTYPE a SYSTEM "${url}"><a/>` }],
      [400, 'xml/select', { xpath: '/a', file: `${entity}<a>&e;</a>` }],
      [400, 'xml/validate', { schema: xsd(`<import namespace="urn:b" schemaLocation="${url}"/>`) }],
      [400, 'xml/validate', { schema: entity + xsd('&e;') }],
      [
        200,
        'xml/validate',
        {
          schema: xsd(''),
          file: `<a xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation="${url}"/>`,
        },
      ],
    ];
    for (const [status, route, input] of replies) {
      const reply = await call(route, { file: '<a/>', ...input });
      expect([reply.status, reply.text]).toEqual([status, expect.not.stringContaining('SECRET')]);
    }
  }
  expect(requests).toBe(0);
});
