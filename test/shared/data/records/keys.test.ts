import { describe, expect, test } from 'vitest';
import { ok } from '../../../support/call.js';

const keyed = (...keys) => keys.map((k) => ({ k }));
const ann = { DisplayName: 'Ann Lee', Email: 'Ann@example.com', Claims: 'i:0#.f|membership|ann@example.com' };

describe.each([
  ['Sales', 'Sales ', /spaces/],
  ['Ann', 'ann', /"ignoreCase"/],
  ['5.0', 5, /:number/],
  ['007', '7', /:number/],
])('%j and %j stay apart, with a warning', (a, b, warning) => {
  test.each([
    ['arrays/group', { items: keyed(a, b), by: 'k' }],
    ['arrays/distinct', { items: keyed(a, b), by: 'k' }],
    ['arrays/index', { items: keyed(a, b), key: 'k' }],
    ['arrays/join', { left: keyed(a), right: keyed(b), on: 'k' }],
    ['arrays/diff', { source: keyed(a), target: keyed(b), key: 'k' }],
  ])('in %s', async (route, input) =>
    expect((await ok(route, input)).warnings).toEqual([expect.stringMatching(warning)]),
  );
});

test.each(['ann@EXAMPLE.com', 'Ann Lee', ann])('a person joins %j', async (other) =>
  expect((await ok('arrays/join', { left: keyed(ann), right: keyed(other), on: 'k' })).items).toHaveLength(1),
);

test('two people with one name are two keys', async () => {
  const items = keyed(ann, { ...ann, Email: 'ann2@example.com' });
  expect((await ok('arrays/distinct', { items, by: 'k' })).duplicates).toEqual([]);
});

test('an item with several lookups joins each', async () => {
  const join = {
    left: keyed([{ Id: 7 }, { Id: 8 }]),
    right: keyed(8, 9, 7),
    on: 'k.Id',
    rightOn: 'k',
    kind: 'full',
  };
  expect((await ok('arrays/join', join)).items.map(({ left, right }) => [left !== null, right.k])).toEqual([
    [true, 7],
    [true, 8],
    [false, 9],
  ]);
});

test('a date key is the day in the time zone', async () => {
  const items = keyed('2024-05-02T15:00:00Z', '2024-05-03T09:00:00Z', '2024-05-03', '2024-05-03T15:00:00Z');
  const { groups } = await ok('arrays/group', { items, by: 'k:date', timeZone: 'Australia/Sydney' });
  expect(groups.map(({ key, count }) => [key, count])).toEqual([
    ['2024-05-03', 3],
    ['2024-05-04', 1],
  ]);
});

test("a connector's own fields are never compared", async () => {
  const [a, b] = ['1', '2'].map((id) => ({
    ItemInternalId: id,
    '@odata.etag': id,
    '{Identifier}': id,
    Title: 'A',
  }));
  expect((await ok('arrays/distinct', { items: [a, b] })).duplicates).toEqual([b]);
  expect((await ok('arrays/diff', { source: [a], target: [b], key: 'Title' })).unchangedCount).toBe(1);
});

test.each([
  ['a\r\nb', 'a\nb', 0],
  ['Blue; Red', [{ Value: 'Red' }, { Value: 'Blue' }], 0],
  [[1, 2], [2, 1], 1],
  ['$5', '€5', 1],
  ['1,200', '1200', 1],
  ['2024-05-03', '2024-05-03T09:00:00Z', 1],
  ['https://example.com/a', { Url: 'https://example.com/a', Description: 'Plan' }, 0],
])('a diff of %j and %j has %i change', async (a, b, changes) => {
  const diff = { source: [{ id: 1, v: a }], target: [{ id: 1, v: b }], key: 'id' };
  expect((await ok('arrays/diff', diff)).changed).toHaveLength(changes);
});
