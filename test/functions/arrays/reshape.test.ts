import { describe, expect, test } from 'vitest';
import { fails, ok } from '../../support/call.js';

describe('group', () => {
  test('gives each manager a table and a total, also when an item has several', async () => {
    const [ann, bob] = ['Ann', 'Bob'].map((DisplayName) => ({
      DisplayName,
      Email: `${DisplayName}@example.com`,
    }));
    const items = [
      { Title: 'Survey', PM: [ann], Hours: 0.1, Due: '2024-05-03' },
      { Title: 'R&D', PM: [bob, ann], Hours: '0.2', Due: '2024-11-01' },
      { Title: 'Idle', PM: [], Hours: null },
    ];
    const { groups } = await ok('arrays/group', {
      items,
      by: 'PM.Email',
      totals: 'Hours:sum, Due:max, Hours:count',
      tableColumns: 'Title',
    });
    expect(groups.map(({ key, count, totals }) => [key, count, totals])).toEqual([
      ['Ann@example.com', 2, { Hours_sum: 0.3, Due_max: '2024-11-01', Hours_count: 2 }],
      ['Bob@example.com', 1, { Hours_sum: 0.2, Due_max: '2024-11-01', Hours_count: 1 }],
      ['', 1, { Hours_sum: 0, Due_max: null, Hours_count: 0 }],
    ]);
    expect([groups[1].html.includes('R&amp;D'), groups[1].html.includes('Survey')]).toEqual([true, false]);
  });

  test('names a value that cannot be summed', () =>
    fails('arrays/group', { items: [{ h: 1 }, { h: '12 kg' }], totals: 'h:sum' }, 400, /Item 2, field "h"/));
});

test('keys match by their text, and keys of several fields never run together', async () => {
  const pairs = [
    ['a,b', 'c'],
    ['a', 'b,c'],
    ['1:a', ''],
    ['', '1:a'],
    [5, null],
    ['5', ''],
    ['A,B', 'c'],
  ];
  const items = pairs.map(([x, y]) => ({ x, y }));
  expect((await ok('arrays/distinct', { items, by: 'x, y' })).duplicates).toEqual([items[5]]);
  expect((await ok('arrays/distinct', { items, by: 'x, y', ignoreCase: true })).duplicates).toEqual(
    items.slice(5),
  );
  expect((await ok('arrays/group', { items, by: 'x, y' })).groups).toHaveLength(6);
});

describe('join', () => {
  const [left, right] = [
    [{ k: 1 }, { k: 2 }, { k: null }],
    [{ id: '1' }, { id: 3 }, { id: '' }],
  ];

  test.each([
    ['inner', [[0, 0]]],
    ['left', [[0, 0], [1], [2]]],
    ['anti', [[1], [2]]],
    ['full', [[0, 0], [1], [2], [-1, 1], [-1, 2]]],
  ])('%s', async (kind, pairs) => {
    const { items } = await ok('arrays/join', { left, right, on: 'k', rightOn: 'id', kind });
    expect(items).toEqual(
      pairs.map(([one, other]) => ({ left: left[one] ?? null, right: right[other] ?? null })),
    );
  });

  test('puts every time slot against every date', async () => {
    const { items } = await ok('arrays/join', {
      left: ['Mon', 'Tue'],
      right: ['9:00', '10:00'],
      kind: 'cross',
    });
    expect(items.map((pair) => `${pair.left} ${pair.right}`)).toEqual([
      'Mon 9:00',
      'Mon 10:00',
      'Tue 9:00',
      'Tue 10:00',
    ]);
  });

  test.each(['cross', 'inner'])('a %s join past the limit is refused before it is built', (kind) =>
    fails(
      'arrays/join',
      { left: Array(50_000).fill(1), right: Array(50_000).fill(1), kind },
      413,
      '1,000,000 items',
    ),
  );
});

describe('diff', () => {
  test('says how to sync a CSV file to a list', async () => {
    const { rows } = await ok('csv/parse', { file: 'Sku,Price,Name\nA,5.0,Nut\nB,2,Bolt\nC,1,Cog' });
    const value = [
      { ID: 1, Sku: 'A', Price: 5, Name: 'Nut' },
      { ID: 2, Sku: 'B', Price: 3, Name: 'Bolt' },
      { ID: 3, Sku: 'D', Price: 1, Name: 'Die' },
    ];
    expect(await ok('arrays/diff', { source: rows, target: { value }, key: 'Sku' })).toEqual({
      status: 'success',
      added: [rows[2]],
      removed: [value[2]],
      changed: [{ source: rows[1], target: value[1], fields: ['Price'] }],
      unchangedCount: 1,
    });
  });

  test.each([
    ['2024-05-03T10:00:00+10:00', '2024-05-03T00:00:00Z', 0],
    ['2024-05-03T10:00:00+10:00', '2024-05-03T08:00:00+08:00', 0],
    ['True', true, 0],
    ['', null, 0],
    ['Open', { Id: 1, Value: 'Open' }, 0],
    ['007', '7', 1],
    ['nut', 'Nut', 1],
    ['', 0, 1],
  ])('%j against %j is %i change', async (ours, theirs, changes) => {
    expect(
      (await ok('arrays/diff', { source: [{ k: 1, v: ours }], target: [{ k: 1, v: theirs }], key: 'k' }))
        .changed,
    ).toHaveLength(changes);
  });

  test('names a repeated key', () =>
    fails(
      'arrays/diff',
      { source: [{ k: 5 }, { k: '5' }], target: [], key: 'k' },
      400,
      /"5" is repeated in "source", at items 1 and 2/,
    ));
});

test('flatten opens ragged lists to the depth asked for', async () => {
  expect((await ok('arrays/flatten', { items: [[1, [2]], [], 3] })).items).toEqual([1, [2], 3]);
  expect((await ok('arrays/flatten', { items: [[1, [2]], [], 3], depth: 2 })).items).toEqual([1, 2, 3]);
  expect(
    (await ok('arrays/flatten', { items: [{ o: 1, l: [{ s: 'a' }] }, { o: 2 }], field: 'l', keep: 'o' }))
      .items,
  ).toEqual([{ o: 1, s: 'a' }]);
});

test('index takes any text as a key, but each only once', async () => {
  const items = ['3" pipe', '__proto__', 'constructor'].map((k, v) => ({ k, v }));
  expect(Object.entries((await ok('arrays/index', { items, key: 'k', value: 'v' })).dictionary)).toEqual(
    items.map(({ k, v }) => [k, v]),
  );
  await fails('arrays/index', { items: [...items, items[0]], key: 'k' }, 400, 'is repeated');
});
