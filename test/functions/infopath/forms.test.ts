import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { base64, fails, ok, SEEDED } from '../../support/call.js';
import { photo } from '../../support/pictures.js';

// Microsoft's worked example: File1.txt, holding abc.
const EXAMPLE = 'x0lGQRQAAAABAAAAAAAAAAMAAAAKAAAARgBpAGwAZQAxAC4AdAB4AHQAAABhYmM=';
const BYTES = Buffer.from(EXAMPLE, 'base64');

describe('attachments', () => {
  test.each([
    EXAMPLE,
    EXAMPLE.replace(/.{10}/g, '$&\r\n  '),
    base64(EXAMPLE),
    base64(Buffer.from(`\ufeff${EXAMPLE}\r\n`, 'utf16le')),
  ])('decodes %j', async (file) => {
    expect(await ok('infopath/decode-attachment', { file })).toEqual({
      status: 'success',
      fileName: 'File1.txt',
      fileNameLength: 10,
      fileSize: 3,
      contentType: 'text/plain',
      fileContent: 'YWJj',
    });
  });

  test('encodes as InfoPath does', async () => {
    expect(
      (await ok('infopath/encode-attachment', { fileName: 'File1.txt', fileContent: 'YWJj' })).file,
    ).toBe(EXAMPLE);
  });

  test('any name and content survive a round trip', async () => {
    const property = fc.asyncProperty(
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 300, size: 'max' }),
      fc.uint8Array(),
      async (fileName, bytes) => {
        const sent = { fileName, fileContent: base64(bytes) };
        const { file } = await ok('infopath/encode-attachment', sent);
        expect(await ok('infopath/decode-attachment', { file })).toMatchObject(sent);
      },
    );
    await fc.assert(property, SEEDED);
  });

  test.each([
    ['signature is wrong', Buffer.from('just some text that is long enough')],
    ['cut off before the end of its name', BYTES.subarray(0, 30)],
    ['is cut off: its header says 3 bytes', BYTES.subarray(0, -1)],
    ['longer than it should be', Buffer.concat([BYTES, BYTES])],
  ])('refuses one where: %s', (message, bytes) =>
    fails('infopath/decode-attachment', { file: base64(bytes) }, 400, message),
  );
});

describe('forms', async () => {
  const picture = base64(await photo(1));
  const FORM = `<?xml version="1.0"?><?mso-infoPathSolution solutionVersion="1.0.0.3" href="t.xsn" name="urn:t"?>
    <my:f xmlns:my="urn:my" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xd="urn:xd" xml:lang="en"
        xmlns:pc="http://schemas.microsoft.com/office/infopath/2007/PartnerControls">
      <my:Name>Zoë &amp; co</my:Name><my:Due xsi:nil="true"/><my:Tasks><my:Task>One</my:Task></my:Tasks>
      <my:Row><my:Doc>${EXAMPLE}</my:Doc></my:Row><my:Row><my:Doc>${EXAMPLE}</my:Doc></my:Row><my:Row><my:Doc>${EXAMPLE.slice(0, 40)}</my:Doc></my:Row>
      <my:Owner><pc:Person><pc:DisplayName>Ann</pc:DisplayName></pc:Person></my:Owner>
      <my:Notes><div xmlns="http://www.w3.org/1999/xhtml">a &lt; b<br/><img xd:inline="${picture}"/></div></my:Notes>
    </my:f>`;

  test.each([
    ['text', FORM],
    ['UTF-16', base64(Buffer.from(`\ufeff${FORM}`, 'utf16le'))],
  ])('reads every field and file, sent as %s', async (_, file) => {
    const form = await ok('infopath/read-form', { file, arrays: 'Task' });
    expect(form.template).toEqual({ name: 'urn:t', solutionVersion: '1.0.0.3', href: 't.xsn' });
    expect(form.fields).toEqual({
      Name: 'Zoë & co',
      Due: null,
      Tasks: { Task: ['One'] },
      Row: [{ Doc: 'File1.txt' }, { Doc: 'File1.txt' }, { Doc: null }],
      Owner: { Person: [{ DisplayName: 'Ann' }] },
      Notes: '<div>a &lt; b<br><img src="Notes-1.jpg"></div>',
    });
    expect(form.files.map(({ path, kind, fileContent }) => [path, kind, fileContent])).toEqual([
      ['Row[1]/Doc', 'attachment', 'YWJj'],
      ['Row[2]/Doc', 'attachment', 'YWJj'],
      ['Notes', 'picture', picture],
    ]);
    expect(form.warnings).toEqual([expect.stringContaining('Row[3]/Doc is damaged')]);
  });

  test('can leave the content out', async () => {
    expect(
      (await ok('infopath/read-form', { file: FORM, includeContent: false })).files[0],
    ).not.toHaveProperty('fileContent');
  });
});
