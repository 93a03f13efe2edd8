import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { base64, fails, ok } from '../support/call.js';
import { dataFile, dataPath } from './data.js';
import { onDisk, runProgram } from './programs.js';

const text = (path) => dataFile(path).toString();
const COLLECTION = text('xsd/collection.xml');

test.each([
  ['as it is', COLLECTION],
  ['with its known error', text('xsd/collection-1_error.xml')],
  ...[...new Set(COLLECTION.match(/<(\w+)>[^<]*<\/\1>| (id|available)="[^"]*"/g))].flatMap((part) => [
    [`without ${part}`, COLLECTION.replace(part, '')],
    [`with ${part} changed`, COLLECTION.replace(part, part.replace(/(["">])(?=[^"<]+["<])/, '$1 x'))],
  ]),
])('validation agrees with xmllint on the collection %s', async (_, file) => {
  const { status, stderr } = runProgram('xmllint', [
    '--noout',
    '--nonet',
    '--schema',
    dataPath('xsd/collection.xsd'),
    onDisk(file, 'a.xml'),
  ]);
  const { isValid, errors } = await ok('xml/validate', { file, schema: text('xsd/collection.xsd') });
  const lines = [...stderr.matchAll(/a\.xml:(\d+):.*validity error/g)].map(([, line]) => Number(line));
  expect([isValid, errors.map(({ line }) => line)]).toEqual([status === 0, lines]);
});

test('the collection goes to JSON and back, and is still valid', async () => {
  const schema = text('xsd/collection.xsd');
  const { data } = await ok('xml/parse', { file: COLLECTION, schema });
  expect(data.collection.object[0]).toMatchObject({ '@available': true, position: 1, estimation: 10000 });
  const composed = await ok('xml/compose', { data, schema });
  expect(
    runProgram('xmllint', ['--noout', '--schema', dataPath('xsd/collection.xsd'), onDisk(composed)]).status,
  ).toBe(0);
});

test.each([
  '//object[2]/author/name',
  'count(//object[@available="true"]/*)',
  'sum(//position) div 4',
  'name(//title/following-sibling::*[1])',
  'normalize-space(//author[last()])',
  'substring-before(//born, "-") > 1800',
  'translate(/*/object[year < 1900]/@id, "b", "B")',
])('%s agrees with xmllint', async (xpath) => {
  const { stdout } = runProgram('xmllint', ['--xpath', `string(${xpath})`, dataPath('xsd/collection.xml')]);
  expect(String((await ok('xml/select', { file: COLLECTION, xpath })).value)).toBe(stdout.replace(/\n$/, ''));
});

const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl';
const ARTICLE = `<article id="a"><title>Pumps &amp; valves</title><sect1 id="s"><title>Größen</title>
  <para>See <xref linkend="t"/>, <emphasis>now</emphasis>.</para><orderedlist><listitem><para>One</para></listitem></orderedlist>
  <table id="t"><title>Sizes</title><tgroup cols="2"><tbody><row><entry>1</entry><entry>2</entry></row></tbody></tgroup></table></sect1></article>`;

test.each(['html', 'xhtml', 'fo'])(
  "DocBook's stylesheets for %s give what xsltproc gives",
  async (format) => {
    const includes = [format, 'common', 'lib']
      .flatMap((folder) => readdirSync(join(DOCBOOK, folder)).map((name) => `${folder}/${name}`))
      .filter((name) => /\.(xsl|ent)$|\/(en|l10n)\.xml$/.test(name))
      .concat('VERSION.xsl', 'html/chunker.xsl')
      .map((fileName) => ({ fileName, fileContent: base64(readFileSync(join(DOCBOOK, fileName))) }));
    const stylesheet = (href) =>
      `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform"><import href="${href}/docbook.xsl"/><output encoding="UTF-8"/></stylesheet>`;
    const ours = await ok('xml/transform', {
      file: ARTICLE,
      stylesheet: stylesheet(format),
      includes,
      parameters: { 'section.autolabel': 1 },
    });
    const theirs = runProgram('xsltproc', [
      '--nonet',
      '--param',
      'section.autolabel',
      '1',
      onDisk(stylesheet(join(DOCBOOK, format)), 'a.xsl'),
      onDisk(ARTICLE, 'a.xml'),
    ]);
    // Generated ids, and how the character set is stated, differ between versions of the library.
    const comparable = (result) =>
      result.replace(/\bid[mp]?\d+/g, 'id').replace(/<meta [^>]*charset[^>]*>/, '');
    expect(comparable(ours.text)).toBe(comparable(theirs.stdout));
    expect(ours.text).toContain('Größen');
  },
);

test('the employee form shows every value in its own view', async () => {
  const sent = { file: text('infopath/employee.xml'), template: base64(dataFile('infopath/employee.xsn')) };
  const { html, warnings } = await ok('infopath/render-form', sent);
  for (const value of [
    'Zoë Müller',
    'E-1042',
    'Architect',
    'Ghent',
    'SharePoint',
    'Power Automate',
    'cv.txt',
    'Owners',
  ])
    expect(html).toContain(value);
  expect(html).not.toMatch(/Insert item|Add new skill|<input|<select|url\s*\(/i);
  expect(warnings).toEqual([expect.stringContaining('ddlCountry'), expect.stringContaining('ddlState')]);
  expect((await ok('infopath/read-form', sent)).fields).toMatchObject({
    Attachments: { EmpAttachment: [{ Attachment: 'cv.txt' }] },
    SiteGroups: { SiteGroup: ['Owners'] },
  });
});

test('a template with damage in its packed data is named as damaged', async () => {
  const template = Buffer.from(dataFile('infopath/employee.xsn')).fill(7, 3000, 3100);
  await fails(
    'infopath/render-form',
    { file: text('infopath/employee.xml'), template: base64(template) },
    400,
    /template is damaged/,
  );
});
