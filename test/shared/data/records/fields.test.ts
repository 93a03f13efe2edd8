import { expect, test } from 'vitest';
import { fails, ok } from '../../../support/call.js';

const items = [{ Title: 'A', Phone1: '1', Manager: { Email: 'ann@example.com' }, Due_x0020_Date: '45415' }];

test.each([
  ['arrays/sort', 'by'],
  ['arrays/group', 'by'],
  ['arrays/group', 'totals'],
  ['arrays/distinct', 'by'],
  ['arrays/flatten', 'field'],
  ['dates/convert', 'fields'],
  ['html/table', 'columns'],
  ['csv/create', 'columns'],
])('%s takes a column that nobody filled in as empty, in %s', async (route, input) => {
  for (const name of ['Comments', 'Phone2', 'Manager.Department', 'Approver.Email'])
    expect((await ok(route, { items, [input]: name })).warnings).toContain(
      `No item has the field "${name}", so it was taken as empty.`,
    );
});

test.each([
  'Titel',
  'Tile',
  'DueDate',
  'Manager.Emial',
  'Manger.Email',
  'Title:dat',
  'Title dsc',
  'Title; Phone1',
])('%s is a slip', (by) => fails('arrays/sort', { items, by }, 400, /no item has that field.*"Title"/));

test('a key must exist', async () => {
  await fails('arrays/index', { items, key: 'Comments' }, 400, /no item has/);
  await fails('arrays/join', { left: items, right: items, on: 'Comments' }, 400, /no item has/);
  await fails('arrays/diff', { source: items, target: items, key: 'Comments' }, 400, /no item has/);
});

test('an encoded name is found by the name that people know', async () => {
  expect((await ok('dates/convert', { items, fields: 'due date', to: 'date' })).items[0].Due_x0020_Date).toBe(
    '2024-05-03',
  );
  expect(
    (await ok('arrays/index', { items: [{ OData__x0032_024: 'a' }], key: '2024' })).dictionary,
  ).toHaveProperty('a');
  const template = '{{Due Date}}{% if Due Date %}!{% endif %} {{rows | where: "Due Date", 45415 | size}}';
  expect((await ok('templates/render', { template, data: { ...items[0], rows: items } })).text).toBe(
    '45415! 1',
  );
});

test('html/table shows encoded names decoded, and csv/create as they are', async () => {
  expect((await ok('html/table', { items })).html).toContain('>Due Date<');
  expect((await ok('csv/create', { items })).text).toContain('Due_x0020_Date');
});
