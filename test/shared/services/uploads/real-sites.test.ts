import { beforeEach, describe, expect, test } from 'vitest';
import { base64, fails, ok } from '../../../support/call.js';
import { photo } from '../../../support/pictures.js';
import { useSharePoint } from '../../../support/sharepoint/use.js';

const { sharePoint, host } = await useSharePoint();
const upload = (content, more, fileName = 'a.txt') => ({
  files: [{ fileName, fileContent: base64(content) }],
  ...more,
});

test("the default library is found in the site's own language", async () => {
  sharePoint.site.lists.length = 0;
  sharePoint.site.addList('Dokumente', 'Freigegebene Dokumente');
  await ok('files/upload', upload('a'), host);
  expect(Object.keys(sharePoint.site.filesIn('Freigegebene Dokumente'))).toEqual(['a.txt']);
});

test('a lasting refusal is sent once, and keeps its reason', async () => {
  sharePoint.site.lists[0].accepts = ({ Price }) => Price < 10;
  await fails('files/upload', upload('a', { metadata: { Price: 11 } }), 422, 'Der Preis ist zu hoch', host);
  expect(sharePoint.calls.filter(({ line }) => /validateUpdate/i.test(line))).toHaveLength(1);
});

describe('where the library requires check-out', () => {
  const file = () => sharePoint.site.filesIn()['a.txt'];
  beforeEach(async () => {
    sharePoint.site.lists[0].properties.ForceCheckout = true;
    await ok('files/upload', upload('a'), host);
  });

  test('a file is replaced and checked in', async () => {
    sharePoint.failNext(/checkout/i, 'cut after');
    await ok('files/upload', upload('b', { onConflict: 'overwrite' }), host);
    expect([file().bytes.toString(), file().isCheckedOut]).toEqual(['b', false]);
  });

  test('a failed replacement leaves nothing checked out', async () => {
    sharePoint.failNext(/Overwrite=true/, { status: 507 });
    await fails('files/upload', upload('b', { onConflict: 'overwrite' }), 422, 'out of storage', host);
    expect([file().bytes.toString(), file().isCheckedOut]).toEqual(['a', false]);
  });
});

test('an attachment with % in its name is recognised', async () => {
  const attach = () =>
    ok('sharepoint/attach-files', upload('a', { list: 'Requests', itemId: 1 }, '50%.txt'), host);
  await attach();
  expect((await attach()).files).toMatchObject([{ status: 'unchanged', fileName: '50%.txt' }]);
});

const insert = (hex) => (jpeg) =>
  Buffer.concat([jpeg.subarray(0, 2), Buffer.from(hex, 'hex'), jpeg.subarray(2)]);

test.each([
  ['bytes after its end', (jpeg) => Buffer.concat([jpeg, Buffer.alloc(12)]), 'unchanged'],
  ['a comment', insert('fffe000a0102030405060708'), 'unchanged'],
  ['camera data, which may turn it', insert('ffe1000a4578696600000102'), 'created'],
  [
    'other bytes in its picture',
    (jpeg) => Buffer.concat([jpeg.subarray(0, -2), Buffer.alloc(12), jpeg.subarray(-2)]),
    'created',
  ],
])('a stored JPEG that has gained %s', async (_, change, status) => {
  const body = upload(await photo(1), {}, 'a.jpg');
  await ok('files/upload', body, host);
  const stored = sharePoint.site.filesIn()['a.jpg'];
  stored.bytes = change(stored.bytes);
  expect((await ok('files/upload', body, host)).files[0].status).toBe(status);
});
