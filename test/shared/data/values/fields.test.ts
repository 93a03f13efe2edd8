import { describe, expect, test } from 'vitest';
import { fails, ok } from '../../../support/call.js';

const rows = (...values) => values.map((v) => ({ v }));
const warned = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);
const sorted = async (items, options) => (await ok('arrays/sort', { items, ...options })).items;

describe('a few values that do not fit', () => {
  test('are sorted last either way, before the empty ones', async () => {
    const items = [9.5, null, 'n/a', -3, 'pending', '10'];
    expect(await sorted(items)).toEqual([-3, 9.5, '10', 'n/a', 'pending', null]);
    expect(await sorted(items, { direction: 'desc' })).toEqual(['10', 9.5, -3, 'n/a', 'pending', null]);
  });

  test('are left out of totals, with a warning', async () => {
    expect(
      await ok('arrays/group', { items: rows(4, '#DIV/0!', '-', 2), totals: 'v:avg, v:max' }),
    ).toMatchObject({
      groups: [{ totals: { v_avg: 3, v_max: 4 } }],
      warnings: warned(/"#DIV\/0!" in "v" is not a number/),
    });
  });

  test.each([
    ['html/table', { columns: 'v:date' }, /May 3, 2024.*TBC/],
    ['csv/create', { columns: 'v:date' }, /2024-05-03.*TBC/],
    ['dates/convert', { fields: 'v', to: 'excel' }, /45415.*TBC/],
  ])('stay as they are in %s', async (route, options, shown) => {
    const { warnings, ...reply } = await ok(route, { items: rows('3 May 2024', 'TBC'), ...options });
    expect([JSON.stringify(reply), warnings]).toEqual([expect.stringMatching(shown), warned(/TBC/)]);
  });

  test('are refused when they are most of a field, or are damaged', async () => {
    await fails('arrays/group', { items: rows('Ann', 'Raj', 1), totals: 'v:sum' }, 400, /Item 1.*"Ann"/);
    await fails('html/table', { items: rows('2024-05-03', '31/02/2024'), columns: 'v:date' }, 400, /Item 2/);
  });

  test('house numbers keep their natural order', async () =>
    expect(await sorted(['11', '10a', '9', '10'])).toEqual(['9', '10', '10a', '11']));
});

test('months with two-digit years are dates when the field says so', async () => {
  expect(await sorted(['Mar-24', 'Jan-24', 'Dec-23'])).toEqual(['Dec-23', 'Jan-24', 'Mar-24']);
  await fails('dates/describe', { value: 'Mar-24' }, 400, /not a date/);
});

test('a total over several currencies is warned of, unless each group has one', async () => {
  const items = rows('$10', '€10');
  expect((await ok('arrays/group', { items, totals: 'v:sum' })).warnings).toEqual(
    warned(/currencies "\$", "€"/),
  );
  expect((await ok('arrays/group', { items, by: 'v', totals: 'v:sum' })).warnings).toBeUndefined();
});

describe('digits as dates', () => {
  test.each([
    ['202405031430', '2024-05-03T14:30:00Z'],
    ['133591968000000000', '2024-05-03T08:00:00Z'],
  ])('%s is %s', async (value, utc) => expect((await ok('dates/describe', { value })).utc).toBe(utc));

  test.each(['240523', 99_999_999, -5, 9e9])('%s is not guessed at', (value) =>
    fails('dates/describe', { value }, 400, /"from"/),
  );
});

describe('time zones', () => {
  test.each([
    [{ timeZone: 'Pacific Standard Time' }, '2024-05-03T00:00:00-07:00'],
    [{ sourceTimeZone: 'Australia/Sydney' }, '2024-05-03T00:00:00+10:00'],
    [{ sourceTimeZone: 'Australia/Sydney', timeZone: 'America/New_York' }, '2024-05-03T00:00:00-04:00'],
  ])('a day stays that day with %j', async (zones, iso) =>
    expect((await ok('dates/convert', { items: ['2024-05-03', 45415], ...zones })).items).toEqual([iso, iso]),
  );

  test.each([
    ['(UTC+10:00) Canberra, Melbourne, Sydney', '+11:00'],
    ['(UTC-05:00) Eastern Time (US & Canada)', '-05:00'],
    ['(UTC-07:00) La Paz, Mazatlan', '-07:00'],
    ['(UTC+05:30) Chennai, Kolkata, Mumbai, New Delhi', '+05:30'],
    ['(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna', '+01:00'],
    ['(UTC-11:00) Coordinated Universal Time-11', '-11:00'],
    ['A.U.S. Eastern Standard Time', '+11:00'],
    ['UTC+10', '+10:00'],
    ['-03:30', '-03:30'],
  ])('%s is %s in January', async (timeZone, offset) =>
    expect((await ok('dates/describe', { value: '2024-01-15T12:00:00Z', timeZone })).local.slice(19)).toBe(
      offset,
    ),
  );

  test('an abbreviation leads to the name', () =>
    fails('dates/describe', { value: 45415, timeZone: 'BST' }, 400, /"GMT Standard Time"/));
});
