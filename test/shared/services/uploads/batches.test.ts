import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { base64, call, fails, ok } from '../../../support/call.js';
import { temporaryFolder } from '../../../support/folders.js';
import { dataUri, photo, plainPicture } from '../../../support/pictures.js';
import { useSharePoint } from '../../../support/sharepoint/use.js';

const { sharePoint, host } = await useSharePoint();
const photos = await Promise.all([0, 1, 2, 3, 4, 5].map(photo));
const file = (fileName, content) => ({ fileName, fileContent: base64(content) });
const summary = ({ files }) => files.map(({ status, fileName }) => `${status} ${fileName}`);

describe.each(['sharepoint', 'local'])('to %s', (destination) => {
  let root, options;
  beforeEach(() => {
    root = temporaryFolder();
    options = destination === 'local' ? { env: { LOCAL_LIBRARY_DIR: root } } : host;
  });
  const upload = (files, more) => ok('files/upload', { files, ...more }, options);
  const stored = (encoding = 'utf8') =>
    Object.fromEntries(
      destination === 'local'
        ? readdirSync(root, { recursive: true, withFileTypes: true })
            .filter((entry) => entry.isFile())
            .map(({ parentPath, name }) => join(parentPath, name))
            .map((path) => [
              relative(join(root, 'Documents'), path).replaceAll('\\', '/'),
              readFileSync(path, encoding),
            ])
        : Object.entries(sharePoint.site.filesIn()).map(([path, { bytes }]) => [
            path,
            bytes.toString(encoding),
          ]),
    );

  const [first, second] = photos.map((bytes) => dataUri(bytes));
  test.each([
    [
      'a list',
      {
        photos: [
          { fileName: 'a.jpg', fileContent: first },
          { fileName: 'b#1', fileContent: second, extra: 1 },
        ],
      },
    ],
    [
      'a bare list with the older names',
      [
        { filename: 'a.jpg', filebody: first },
        { filename: 'b#1', filebody: `"${second}"` },
      ],
    ],
    [
      'JSON text',
      {
        Photos: JSON.stringify([
          { fileName: 'a.jpg', fileContent: first },
          { fileName: 'b#1', fileContent: base64(photos[1]) },
        ]),
      },
    ],
    ['delimited text', { photos: `a.jpg|${first}#b#1|"${second}"#` }],
    [
      'envelopes',
      {
        photos: {
          value: photos.slice(0, 2).map((bytes, index) => ({
            fileName: ['a.jpg', 'b#1'][index],
            fileContent: { '$content-type': 'image/png', $content: base64(bytes) },
          })),
        },
      },
    ],
  ])('stores photos sent as %s, byte for byte', async (_, body) => {
    expect(await ok('photos/upload', body, options)).toMatchObject({
      destination,
      savedCount: 2,
      failedCount: 0,
    });
    expect(stored('base64')).toEqual({ 'a.jpg': base64(photos[0]), 'b#1.jpg': base64(photos[1]) });
  });

  test('six photos of one name are six files, however often they are sent', async () => {
    const body = { photos: photos.map((bytes) => ({ fileName: 'a file.jpg', fileContent: dataUri(bytes) })) };
    const names = ['a file.jpg', ...[2, 3, 4, 5, 6].map((number) => `a file (${number}).jpg`)];
    expect(summary(await ok('photos/upload', body, options))).toEqual(names.map((name) => `created ${name}`));
    body.photos.reverse();
    expect(summary(await ok('photos/upload', body, options))).toEqual(
      names.toReversed().map((name) => `unchanged ${name}`),
    );
    expect(stored('base64')).toEqual(
      Object.fromEntries(names.map((name, index) => [name, base64(photos[index])])),
    );
  });

  test('batches that race for the same names all land whole, and the same batch only once', async () => {
    const batch = (owner) =>
      ['a', 'a', 'a', 'b'].map((name, index) => file(`${name}.txt`, `${owner}${index}`));
    await Promise.all(['x', 'y', 'x', 'z'].map((owner) => upload(batch(owner), { folder: 'New/Deep' })));
    expect(Object.values(stored()).sort()).toEqual(
      ['x', 'y', 'z'].flatMap((owner) => [0, 1, 2, 3].map((index) => owner + index)),
    );
  });

  test('renaming leaves a numbered name to the file that has it, and ignores letter case', async () => {
    await upload([file('A.txt', 'old')]);
    const files = [file('a.txt', '1'), file('a (2).txt', '2'), file('a.txt', '1')];
    expect(summary(await upload(files))).toEqual([
      'created a (3).txt',
      'created a (2).txt',
      'unchanged a (3).txt',
    ]);
    expect(stored()).toEqual({ 'A.txt': 'old', 'a (2).txt': '2', 'a (3).txt': '1' });
  });

  test.each([
    ['rename', 200, 'created a (2).txt', { 'a.txt': 'old', 'a (2).txt': 'new' }],
    ['overwrite', 200, 'replaced a.txt', { 'a.txt': 'new' }],
    ['skip', 200, 'skipped a.txt', { 'a.txt': 'old' }],
    ['fail', 422, 'failed a.txt', { 'a.txt': 'old' }],
  ])('onConflict=%s', async (onConflict, status, outcome, after) => {
    await upload([file('a.txt', 'old'), file('same.txt', 'same')]);
    const reply = await call(
      'files/upload',
      { files: [file('a.txt', 'new'), file('same.txt', 'same')], onConflict },
      options,
    );
    expect([reply.status, ...summary(reply.body)]).toEqual([status, outcome, 'unchanged same.txt']);
    expect(stored()).toEqual({ ...after, 'same.txt': 'same' });
  });

  test.each(['old', '2'])(
    'no file overwrites another of its own batch, when the name held %j',
    async (before) => {
      await upload([file('a.txt', before)]);
      for (let round = 0; round < 2; round++)
        await upload([file('a.txt', '1'), file('a.txt', '2')], { onConflict: 'overwrite' });
      expect(Object.values(stored()).sort()).toEqual(['1', '2']);
    },
  );

  test.each([
    ['a:b*c?.txt', 'a-b-c-.txt'],
    ['../../up.txt', '..-..-up.txt'],
    ['..\\up.txt', '..-up.txt'],
    [" Bob's 100% #1 & co.txt ", "Bob's 100% #1 & co.txt"],
    ['%2e%2e%2fx.txt', '%2e%2e%2fx.txt'],
    ['CON.txt', 'CON-.txt'],
    ['desktop.ini', 'desktop-.ini'],
    ['.lock', '-.lock'],
    ['~$a_vti_b.txt', '-$a-vti-b.txt'],
    ['報告\ud800.txt', '報告-.txt'],
    ['..', 'file-2d711642'],
  ])('the name %j becomes %j', async (sent, name) => {
    await upload([file(sent, 'x')]);
    expect(stored()).toEqual({ [name]: 'x' });
  });

  test('long names are shortened, stay apart, and are found again', async () => {
    const body = [
      ['1', '2'].map((end) => file(`${"é' ".repeat(150)}${end}.txt`, end)),
      { folder: `${'Ö'.repeat(100)}/${"o'".repeat(50)}`, onConflict: 'overwrite' },
    ];
    expect((await upload(...body)).warnings.join()).toContain('shortened');
    expect((await upload(...body)).files.map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);
    expect(Object.values(stored()).sort()).toEqual(['1', '2']);
  });

  test.each(['../Other', 'a/../../b', '..\\b'])('the folder %j is refused', (folder) =>
    fails('files/upload', { files: [file('a.txt', 'x')], folder }, 400, 'inside the library', options),
  );

  test('a name template uses the index, the local date, the name and the columns', async () => {
    const body = {
      nameTemplate: '114A3-{{date}}-{{index}} {{name}} {{Job Code}}',
      timeZone: 'Australia/Perth',
      metadata: { 'Job Code': 'R/1' },
    };
    const files = [file('x.txt', '1'), { ...file('y.pdf', '2'), metadata: { 'job code': 'R&2' } }];
    await ok(
      'files/upload',
      { files, ...body },
      { ...options, now: () => Date.parse('2024-05-03T20:00:00Z') },
    );
    expect(stored()).toEqual({ '114A3-2024-05-04-1 x R-1.txt': '1', '114A3-2024-05-04-2 y R&2.pdf': '2' });
  });

  test('what is not a whole picture fails alone, and makes the reply an error', async () => {
    const large = await plainPicture('red', 800, 600).jpeg().toBuffer();
    const contents = [
      dataUri(Buffer.from('<html>')),
      first,
      dataUri(large.subarray(0, large.length / 2)),
      'appres://blob/1',
      `${first.slice(0, 99)}!`,
    ];
    const { status, body } = await call(
      'photos/upload',
      contents.map((fileContent, index) => ({ fileName: `${index}.jpg`, fileContent })),
      options,
    );
    expect([status, body.savedCount, body.failedCount]).toEqual([422, 1, 4]);
    expect(body.files.map(({ error }) => error?.message)).toEqual(
      ['not a picture', undefined, 'cut off', 'IncludeBinaryData', 'base64'].map(
        (cause) => cause && expect.stringContaining(cause),
      ),
    );
    expect(Object.keys(stored())).toEqual(['1.jpg']);
  });

  test('a converted photo gets the extension of its new format, and is stored once', async () => {
    const body = {
      photos: [
        { fileName: 'a.png', fileContent: first },
        { fileName: 'J.Smith', fileContent: second },
      ],
      format: 'webp',
    };
    expect(summary(await ok('photos/upload', body, options))).toEqual([
      'created a.webp',
      'created J.Smith.webp',
    ]);
    expect(summary(await ok('photos/upload', body, options))).toEqual([
      'unchanged a.webp',
      'unchanged J.Smith.webp',
    ]);
  });

  test("a form's files are migrated unchanged", async () => {
    const fields = await Promise.all(
      ['one', 'two'].map((text) => ok('infopath/encode-attachment', file('a.txt', text))),
    );
    const form = `<f>${fields.map((field) => `<Doc>${field.file}</Doc>`).join('')}<Pic>${base64(photos[0])}</Pic></f>`;
    await upload((await ok('infopath/read-form', { file: form })).files);
    expect(stored('base64')).toEqual({
      'a.txt': base64('one'),
      'a (2).txt': base64('two'),
      'Pic-1.jpg': base64(photos[0]),
    });
  });
});

test('on Azure, the local folder is never used', () =>
  fails('files/upload', [file('a.txt', 'x')], 422, 'SHAREPOINT_SITES', {
    env: { WEBSITE_INSTANCE_ID: '1' },
  }));

test('a local folder that is a file is a clear error', async () => {
  const options = { env: { LOCAL_LIBRARY_DIR: temporaryFolder() } };
  await ok('files/upload', [file('a', 'x')], options);
  await fails('files/upload', { files: [file('b', 'x')], folder: 'a' }, 422, 'name of the folder', options);
});
