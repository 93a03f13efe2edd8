import { describe, expect, test } from 'vitest';
import { ColumnWriter } from '../../shared/services/sharepoint/column-writer.js';
import { findColumn } from '../../shared/services/sharepoint/columns.js';
import { call, fails, ok } from '../support/call.js';
import { readForm } from '../support/sharepoint/form-values.js';
import { useSharePoint } from '../support/sharepoint/use.js';
import { dataFile } from './data.js';

const { sharePoint, host } = await useSharePoint();
const recorded = (name) => JSON.parse(dataFile(`sharepoint-replies/${name}.json`));
const replyWith = (pattern, body, times) =>
  sharePoint.failNext(
    pattern,
    { status: 200, page: typeof body === 'string' ? body : JSON.stringify(body) },
    times,
  );
const upload = (metadata) => ({ files: [{ fileName: 'a.txt', fileContent: 'YWJj' }], metadata });

test("a real site's system libraries are marked", async () => {
  const RootFolder = ({ Title }) => ({ ServerRelativeUrl: `/sites/Field/${Title}` });
  replyWith(/^GET \/lists$/, {
    value: recorded('lists').Lists.map((list) => ({ ...list, RootFolder: RootFolder(list) })),
  });
  const { libraries } = await ok('sharepoint/ensure-libraries', {}, host);
  expect(Object.fromEntries(libraries.map(({ title, isSystem }) => [title, isSystem]))).toEqual({
    Documents: false,
    'Form Templates': true,
    'Site Assets': true,
    'Style Library': true,
  });
});

test("of a real site's users, its team and its own accounts are never removed", async () => {
  sharePoint.site.groupId = 'd40d729b-df60-4b57-ac8f-102595090e0a';
  replyWith(/users$/, { value: recorded('site-users').SiteUsers });
  const sync = { group: 'members', members: 'user3@example.org', removeOthers: true, dryRun: true };
  const { removed, unchanged } = await ok('sharepoint/sync-group', sync, host);
  expect(unchanged).toEqual(['user3@example.org']);
  expect(removed).toContain('User1@example.onmicrosoft.com');
  expect(removed.join()).not.toMatch(/prov-2|SharePoint App|System Account/);
});

test.each(['add-item', 'update-item', 'clear-item'])('each value is written as in %s', async (name) => {
  const writer = new ColumnWriter({}, { warn: () => undefined });
  const shapes = {
    URL: (text) => ({ Url: text.split(', ')[0], Description: text.split(', ')[1] }),
    User: (text) => JSON.parse(text).map(({ Key }) => ({ Claims: Key })),
    Taxonomy: (text) =>
      [...text.matchAll(/(\w+)\|([^;]+)/g)].map(([, Label, TermGuid]) => ({ Label, TermGuid })),
    Lookup: (text) => text.match(/\d+/g).map((id) => ({ LookupId: Number(id) })),
  };
  const columns = recorded('fields').Fields;
  for (const { FieldName, FieldValue } of recorded(name).value.filter((one) => /\d$/.test(one.FieldName))) {
    const column = findColumn(columns, FieldName);
    const value = FieldValue
      ? shapes[/URL|User|Taxonomy|Lookup/.exec(column.TypeAsString)](FieldValue)
      : null;
    // One recording names the same item twice.
    expect(await writer.for(column, [value])(value)).toBe(FieldValue?.replace('1;#;#1;#;#', '1;#;#') ?? '');
  }
});

test('a real rejection is reported with its column', async () => {
  replyWith(/validateUpdate/i, recorded('update-rejected'));
  await fails(
    'files/upload',
    upload({ Title: 'No' }),
    422,
    'Column "MyDateField": Enter a date like this',
    host,
  );
});

test("the stand-in's answer to a form has the recorded shape", () => {
  const body = Buffer.from('{"formValues": [{"FieldName": "Title", "FieldValue": "No"}]}');
  const { results } = readForm(sharePoint.site, sharePoint.site.lists[0], body, 1);
  expect(results).toEqual(recorded('update-rejected').value.slice(0, 1));
});

describe('sync-list', () => {
  const sync = (items, more) =>
    call('sharepoint/sync-list', { list: 'Products', key: 'Title', items, ...more }, host);
  const batch = (name) => replyWith(/\$batch/, dataFile(`sharepoint-replies/${name}.txt`).toString());

  test('reads a real page of items, and the reply to recycling one', async () => {
    replyWith(/items$/, { value: recorded('items-page').value });
    batch('batch-recycle');
    expect((await sync([{ Title: 'Item 1' }], { removeOthers: true })).body).toMatchObject({
      removed: ['Item 0'],
      unchangedCount: 1,
    });
  });

  test('sees that a 200 with the id 0 added nothing', async () => {
    batch('batch-add-one-rejected');
    const { body } = await sync([{ Title: 'My title 1' }, { Title: 'My title 2' }]);
    expect([body.added, body.failed.map(({ error }) => error.message)]).toEqual([
      [],
      Array(2).fill('Column "MetaInfo": abc'),
    ]);
  });
});
