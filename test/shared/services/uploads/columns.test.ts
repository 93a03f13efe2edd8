import { expect, test } from 'vitest';
import { call, fails, ok } from '../../../support/call.js';
import { useSharePoint } from '../../../support/sharepoint/use.js';

const { sharePoint, host } = await useSharePoint();
const withColumns = (metadata) => ({ files: [{ fileName: 'a.txt', fileContent: 'YWJj' }], metadata });
const storedFile = () => sharePoint.site.filesIn()['a.txt'];

test('each type of column is written as SharePoint reads it', async () => {
  const metadata = {
    'job code': '007',
    Depth: '1,234.5',
    Passed: 'Yes',
    Tags: ['Roof', { Value: 'Wall' }],
    Inspector: { Email: 'ann@example.com' },
    Visited: '2024-05-03T20:00:00Z',
    Title: null,
  };
  await ok('files/upload', withColumns(metadata), host);
  expect(storedFile().columns).toEqual({
    Job_x0020_Code: '007',
    Depth: '1234.5',
    Passed: '1',
    Tags: 'Roof;#Wall',
    Inspector: '[{"Key":"i:0#.f|membership|ann@example.com"}]',
    Visited: '2024-05-04 04:00:00',
    Title: '',
  });
});

test("a day stays that day, and decimals follow the site's locale", async () => {
  sharePoint.site.decimalSeparator = ',';
  await ok('files/upload', withColumns({ Visited: '2024-05-03', Depth: 1.5 }), host);
  expect(storedFile().columns).toEqual({ Visited: '2024-05-03 00:00:00', Depth: '1,5' });
});

test.each([
  [{ Tags: ['Floor'] }, 'Column "Tags"'],
  [{ Depht: 1 }, 'Did you mean "Depth"'],
  [{ Passed: 'maybe' }, 'not yes, no'],
  [{ Region: 'Nowhere' }, 'No item'],
  [{ Region: { Colour: 'red' } }, 'No item'],
  [{ Region: [1, 2] }, 'one value'],
  [{ Language: 'Dutch' }, 'has no id'],
  [{ Page: { Description: 'Plan' } }, 'not an address'],
  [{ Inspector: 'nobody@example.com' }, 'does not know'],
  [{ Name: 'b.aspx' }, 'name or place'],
])('a rejected column %j is named, while the file and its other columns stay', async (rejected, message) => {
  const { status, body } = await call('files/upload', withColumns({ Title: 'Kept', ...rejected }), host);
  expect([status, body.files[0].url]).toEqual([
    422,
    `${sharePoint.origin}/sites/Field/Shared%20Documents/a.txt`,
  ]);
  expect(body.files[0].error).toEqual({ code: 'column_rejected', message: expect.stringContaining(message) });
  expect(storedFile().columns).toEqual({ Title: 'Kept' });
});

test('a file left checked out is a failure, until it is sent with its required column', async () => {
  sharePoint.site.lists[0].columns[0].Required = true;
  await fails('files/upload', withColumns(), 422, 'still checked out', host);
  expect((await ok('files/upload', withColumns({ Title: 'Now' }), host)).files[0].status).toBe('unchanged');
  expect(storedFile().isCheckedOut).toBe(false);
});

test('a file that only needs checking in is checked in', async () => {
  await ok('files/upload', withColumns(), host);
  storedFile().isCheckedOut = true;
  await ok('files/upload', withColumns(), host);
  expect(storedFile().isCheckedOut).toBe(false);
});

test('a library is found by title or by URL name, and a missing one is a 404', async () => {
  sharePoint.site.addList('Site Photos', 'Pics');
  for (const library of ['site photos', 'Pics'])
    await ok('files/upload', { ...withColumns(), library }, host);
  expect(Object.keys(sharePoint.site.filesIn('Pics'))).toEqual(['a.txt']);
  await fails(
    'files/upload',
    { ...withColumns(), library: 'Site Fotos' },
    404,
    'Did you mean "Site Photos"',
    host,
  );
});

test('50 files take at most 55 calls, several at once, under the name of the app', async () => {
  sharePoint.latencyMs = 30;
  await ok(
    'files/upload',
    {
      files: Array.from({ length: 50 }, (_, index) => ({ fileName: `${index}.txt`, fileContent: 'YWJj' })),
      folder: 'a/b',
    },
    host,
  );
  expect(sharePoint.calls.length + sharePoint.tokenRequests).toBeLessThanOrEqual(55);
  expect(sharePoint.mostAtOnce).toBeGreaterThan(1);
  expect(sharePoint.calls[0].userAgent).toMatch(/^NONISV\|\w+\|FlowHelpers\/\d/);
});

const TERM = '108b34b1-87af-452d-be13-881a29477965';
const GUEST = 'i:0#.f|membership|kim_example.org#ext#@example.com';

test.each([
  [
    'Region',
    [
      2,
      '2',
      'south',
      { Id: 2, Value: 'South' },
      { LookupId: 2, LookupValue: 'South' },
      { Value: 'South' },
      '2;#South',
    ],
    '2',
  ],
  [
    'Areas',
    [[2, 3], 'South; West', [{ LookupId: 2 }, { Id: 3 }], '2;#South;#3;#West', '[{"Id": 2}, {"Id": 3}]'],
    '2;#;#3;#;#',
  ],
  [
    'Page',
    [{ Url: 'https://example.com/a,b', Description: 'A, b' }, 'https://example.com/a,b, A, b'],
    'https://example.com/a,,b, A, b',
  ],
  ['Page', ['https://example.com'], 'https://example.com, https://example.com'],
  [
    'Language',
    [{ Label: 'Dutch', TermGuid: TERM, WssId: 3 }, { Value: `Dutch|${TERM}` }, `Dutch|${TERM};`],
    `Dutch|${TERM};`,
  ],
  ['Topics', [[{ Label: 'A', TermGuid: TERM }, `B|${TERM}`]], `A|${TERM};B|${TERM};`],
  [
    'Inspector',
    [{ Claims: GUEST, Email: 'other@example.org' }, GUEST, 'Kim@example.org', { LookupId: 13 }],
    `[{"Key":"${GUEST}"}]`,
  ],
  ['Inspector', [null, { Claims: '', DisplayName: null, Email: '' }], '[]'],
  ['Tags', ['Roof; Wall', 'Roof;#Wall', { results: ['Roof', 'Wall'] }], 'Roof;#Wall'],
  ['Due', [45415, '3 May 2024', '2024-05-03T00:00:00.000Z', '2024-05-02T16:00:00Z'], '2024-05-03 00:00:00'],
  ['Done', [0.65, '65%', 65], '65'],
])('%s is written in its one form, from every shape', async (name, shapes, text) => {
  sharePoint.site.addUser('kim@example.org', GUEST);
  for (const value of shapes) {
    await ok('files/upload', withColumns({ [name]: value }), host);
    expect(storedFile().columns, JSON.stringify(value)).toEqual({ [name]: text });
    storedFile().columns = {};
  }
});

test.each(['(UTC-05:00) Eastern Time (US & Canada)', '(UTC-05:00) Ostküste'])(
  'times follow the zone %s',
  async (label) => {
    sharePoint.site.timeZone = { name: 'America/New_York', label };
    for (const [Visited, local] of [
      ['2024-03-10T06:59:00Z', '2024-03-10 01:59:00'],
      ['2024-03-10T07:00:00Z', '2024-03-10 03:00:00'],
    ]) {
      await ok('files/upload', withColumns({ Visited }), host);
      expect(storedFile().columns.Visited).toBe(local);
    }
  },
);
