import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fails, ok, SEEDED } from '../../support/call.js';

const describeDate = (value, options) => ok('dates/describe', { value, ...options });

test('describes an Excel serial', async () => {
  expect(
    await describeDate(44039.63951, { timeZone: 'AUS Eastern Standard Time', fiscalYearStartMonth: 7 }),
  ).toEqual({
    status: 'success',
    utc: '2020-07-27T15:20:54Z',
    local: '2020-07-28T01:20:54+10:00',
    date: '2020-07-28',
    excelSerial: expect.closeTo(44040.05618, 5),
    unixSeconds: 1595863254,
    ticks: '637314600540000000',
    dayOfWeek: 2,
    isoWeek: 31,
    isoWeekYear: 2020,
    quarter: 3,
    fiscalQuarter: 1,
    startOfMonth: '2020-07-01',
    endOfMonth: '2020-07-31',
  });
});

test.each([
  ['44039,63951', {}, '2020-07-27T15:20:54Z'],
  [0.5, {}, '1899-12-31T12:00:00Z'],
  [1, {}, '1900-01-01T00:00:00Z'],
  [59, {}, '1900-02-28T00:00:00Z'],
  [61, {}, '1900-03-01T00:00:00Z'],
  [0, { from: 'excel1904' }, '1904-01-01T00:00:00Z'],
  [44039, { sourceTimeZone: 'Asia/Kolkata' }, '2020-07-26T18:30:00Z'],
  [1595863254, {}, '2020-07-27T15:20:54Z'],
  ['1595863254120', {}, '2020-07-27T15:20:54.120Z'],
  [-1, { from: 'UNIX' }, '1969-12-31T23:59:59Z'],
  [20240503, {}, '2024-05-03T00:00:00Z'],
  ['/Date(0)/', {}, '1970-01-01T00:00:00Z'],
  ['05/03/2024 2:30 PM', { locale: 'en-AU' }, '2024-03-05T14:30:00Z'],
  ['3. März 2024', { locale: 'de-DE' }, '2024-03-03T00:00:00Z'],
])('reads %j with %j', async (value, options, utc) =>
  expect((await describeDate(value, options)).utc).toBe(utc),
);

test.each([
  ['2021-01-01', 53, 2020],
  ['2024-12-30', 1, 2025],
  ['2023-01-01', 52, 2022],
])('%s is in week %i of %i', async (value, isoWeek, isoWeekYear) =>
  expect(await describeDate(value)).toMatchObject({ isoWeek, isoWeekYear }),
);

test.each([
  ['2024-03-10T02:30:00', '2024-03-10T07:30:00Z', 'does not exist'],
  ['2024-11-03T01:30:00', '2024-11-03T05:30:00Z', 'occurs twice'],
])('daylight saving at %s', async (value, utc, warning) => {
  expect(await describeDate(value, { sourceTimeZone: 'eastern standard time' })).toMatchObject({
    utc,
    warnings: [expect.stringContaining(warning)],
  });
});

test('ticks lose no digit, either way', async () => {
  expect((await ok('dates/convert', '{"items": [637314600541234567]}')).items).toEqual([
    '2020-07-27T15:20:54.1234567Z',
  ]);
  expect((await ok('dates/convert', { items: ['2020-07-27T15:20:54.1234567Z'], to: 'ticks' })).items).toEqual(
    ['637314600541234567'],
  );
});

test.each([
  ['iso', '2020-07-28T06:00:00+08:00'],
  ['date', '2020-07-28'],
  ['excel', 44040.25],
  ['unix', 1595887200],
  ['unixMs', 1595887200000],
])('converts a mixed column to %s, and leaves the rest', async (to, value) => {
  const items = [
    { id: 1, a: { Due: '44039.916666667' } },
    { a: { due: '2020-07-27T22:00:00Z' } },
    { a: { Due: '' } },
    { a: { Due: null } },
    {},
  ];
  const reply = await ok('dates/convert', { items, fields: 'a.Due, A/due', to, timeZone: 'Australia/Perth' });
  expect(reply.items).toEqual([{ id: 1, a: { Due: value } }, { a: { due: value } }, ...items.slice(2)]);
});

test.each([
  ['dates/describe', { value: 60 }, /29 February 1900/],
  ['dates/describe', { value: '2023-02-29' }, /not a date/],
  ['dates/describe', { value: 1e15 }, /"from" set to/],
  ['dates/describe', { value: 1, timeZone: 'Australia/Sidney' }, /Did you mean "Australia\/Sydney"/],
  [
    'dates/convert',
    { items: [{ d: 1 }, { d: '31/02/2024' }], fields: 'd' },
    /Item 2, field "d": "31\/02\/2024"/,
  ],
  ['dates/convert', { items: [{ d: 1 }] }, /"fields" must name/],
])('%s refuses %j', (route, body, message) => fails(route, body, 400, message));

test('a UTC timestamp means the same with Z as with +00:00', async () => {
  const stamp = fc
    .tuple(
      fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true }),
      fc.stringMatching(/^(\.\d{1,9})?$/),
    )
    .map(([date, fraction]) => date.toISOString().slice(0, 19) + fraction);
  const property = fc.asyncProperty(stamp, async (text) => {
    const { items } = await ok('dates/convert', { items: [`${text}Z`, `${text}+00:00`], to: 'ticks' });
    expect(items[0]).toBe(items[1]);
  });
  await fc.assert(property, SEEDED);
});
