import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { call, fails, ok, SEEDED } from '../../support/call.js';

test('working days agree with a day-by-day count, both ways', async () => {
  const day = (offset) => DateTime.utc(2024, 1, 1, { locale: 'en-US' }).plus({ days: offset });
  const offsets = fc.integer({ min: -60, max: 60 });
  const weekends = fc.subarray(
    [0, 1, 2, 3, 4, 5, 6].map((offset) => day(offset).weekdayLong),
    { maxLength: 6 },
  );
  const property = fc.asyncProperty(
    offsets,
    offsets,
    weekends,
    fc.array(offsets),
    async (start, other, weekend, holidays) => {
      const isWorked = (offset) => !weekend.includes(day(offset).weekdayLong) && !holidays.includes(offset);
      const options = {
        start: day(start).toISODate(),
        weekend,
        holidays: holidays.map((offset) => day(offset).toISODate()).join(', '),
      };

      const between = Array.from(
        { length: Math.abs(other - start) + 1 },
        (_, index) => Math.min(start, other) + index,
      );
      const { workingDays } = await ok('dates/working-days', { ...options, end: day(other).toISODate() });
      expect(workingDays).toBe(between.filter(isWorked).length * (other < start ? -1 : 1) + 0);

      const ahead = Array.from({ length: 600 }, (_, index) => start + (index + 1) * Math.sign(other)).filter(
        isWorked,
      );
      expect((await ok('dates/add-working-days', { ...options, days: other })).date).toBe(
        day(ahead[Math.abs(other) - 1] ?? start).toISODate(),
      );
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 50 });
});

test.each([
  // The examples in Microsoft's help for NETWORKDAYS.
  [{ start: '2012-10-01', end: '2013-03-01' }, 110],
  [{ start: 41183, end: 'March 1, 2013', holidays: 'Nov 22, 2012, Dec 4, 2012; 21/01/2013' }, 107],
  // Christmas and Boxing Day fall on the weekend, and are made up on the 27th and 28th.
  [{ start: '2021-12-24', end: '2021-12-29', region: 'GB' }, 2],
  [{ start: '2021-12-24', end: '2021-12-29', region: 'au-wa' }, 2],
  [{ start: '2024-08-26', end: '2024-08-26', region: 'GB' }, 0],
  [{ start: '2024-08-26', end: '2024-08-26', region: 'GB-SCT' }, 1],
  // New Year's Day 2022 is observed in the year before.
  [{ start: '2021-12-31', end: '2021-12-31', region: 'US' }, 0],
  [{ start: '2024-09-16', end: '2024-09-20', region: 'KR' }, 2],
  [{ start: '2024-12-24', end: '2024-12-24', region: 'AU-QLD' }, 1],
  [{ start: '2024-05-03', end: '2024-05-05', weekend: '0000110' }, 1],
  [{ start: '2024-05-05T14:00:00Z', end: '2024-05-06', timeZone: 'Australia/Sydney', weekend: 'none' }, 1],
])('%j has %i working days', async (body, days) =>
  expect((await ok('dates/working-days', body)).workingDays).toBe(days),
);

test.each([
  [{ weekend: 'Mon,Tue,Wed,Thu,Fri,Sat,Sun' }, /all seven days/],
  [{ region: 'AU-WAA' }, /Did you mean "AU-WA"/],
  [{ region: 'Germany' }, /Did you mean "DE"/],
  [{ region: 'DE', end: '9024-01-01' }, /1970 to 2100/],
  [{ holidays: ['2024-01-01', 'Easter'] }, /Item 2 of "holidays"/],
])('refuses %j', (more, message) =>
  fails('dates/working-days', { start: '2100-01-01', end: '2100-02-01', ...more }, 400, message),
);

describe('periods', () => {
  const periods = async (body) => (await ok('dates/periods', body)).periods;

  test('cuts the first and last to the range, and spreads an amount', async () => {
    expect(
      (await periods({ start: '2020-04-21', end: '2020-06-10', unit: 'month', amount: 1000 })).map(
        Object.values,
      ),
    ).toEqual([
      ['April 2020', '2020-04-21', '2020-04-30', 10, 8, 216.22, 216.22],
      ['May 2020', '2020-05-01', '2020-05-31', 31, 21, 567.56, 783.78],
      ['June 2020', '2020-06-01', '2020-06-10', 10, 8, 216.22, 1000],
    ]);
  });

  test.each([
    ['week', ['2020-W53 2020-12-30', '2021-W01 2021-01-04']],
    ['quarter', ['Q4 2020 2020-12-30', 'Q1 2021 2021-01-01']],
    ['year', ['2020 2020-12-30', '2021 2021-01-01']],
  ])('by %s', async (unit, names) => {
    expect(
      (await periods({ start: '2020-12-30', end: '2021-01-05', unit })).map(
        ({ name, start }) => `${name} ${start}`,
      ),
    ).toEqual(names);
  });

  test('the parts always add up to the cent', async () => {
    const property = fc.asyncProperty(
      fc.integer(),
      fc.constantFrom('day', 'week', 'month'),
      async (cents, unit) => {
        const parts = await periods({ start: '2024-01-10', end: '2024-03-20', unit, amount: cents / 100 });
        expect(parts.reduce((total, { amount }) => total + Math.round(amount * 100), 0)).toBe(cents);
      },
    );
    await fc.assert(property, SEEDED);
  });

  test('an amount needs a working day', () =>
    fails(
      'dates/periods',
      { start: '2024-05-04', end: '2024-05-05', unit: 'day', amount: 1 },
      400,
      'no working day',
    ));
});

describe('the working-day trigger', () => {
  /** Polls as a flow does, following Location and Retry-After, except while `isDown`. */
  async function run(schedule, from, to, isDown = () => false) {
    const fired = [];
    let query = { timeZone: 'Europe/London', region: 'GB', ...schedule };
    for (let now = Date.parse(from); now < Date.parse(to);) {
      const { status, headers, body } = await call('triggers/working-day', query, { now: () => now });
      if (status === 200) fired.push({ at: new Date(now).toISOString().slice(0, 16), ...body });
      else expect(status).toBe(202);
      query = Object.fromEntries(new URL(headers.location).searchParams);
      do now += headers['retry-after'] * 1000;
      while (isDown(new Date(now).toISOString()));
    }
    return fired;
  }

  test('fires once on each working day, across Easter and a change of the clocks', async () => {
    expect(await run({ time: '9:00 AM' }, '2024-03-26T12:17Z', '2024-04-03T12:00Z')).toMatchObject([
      { at: '2024-03-27T09:00', date: '2024-03-27', isFirstOfMonth: false, isLastOfMonth: false },
      { at: '2024-03-28T09:00', date: '2024-03-28', isLastOfMonth: true },
      { at: '2024-04-02T08:00', date: '2024-04-02', isFirstOfMonth: true },
      { at: '2024-04-03T08:00', date: '2024-04-03' },
    ]);
  });

  test.each([
    ['skip', '2024-03-30', '2024-04-01', ['2024-03-30T01:30', '2024-03-31T01:30']],
    ['repeat', '2024-10-26', '2024-10-28', ['2024-10-26T00:30', '2024-10-27T00:30']],
  ])('fires once at a time that the clocks %s', async (_, from, to, times) => {
    expect((await run({ time: '01:30', weekend: 'none', region: '' }, from, to)).map(({ at }) => at)).toEqual(
      times,
    );
  });

  test('after an outage, only the latest missed day fires', async () => {
    const fired = await run(
      { time: '09:00' },
      '2024-01-08',
      '2024-01-16',
      (now) => now > '2024-01-09' && now < '2024-01-14',
    );
    expect(fired.map(({ date }) => date)).toEqual(['2024-01-08', '2024-01-12', '2024-01-15']);
  });

  test('reads a stored state, and does not fire again when the clock is set back', async () => {
    const poll = (now) =>
      call(
        'triggers/working-day',
        { time: '09:00', timeZone: 'UTC', triggerState: 'v1.2024-01-09' },
        { now: () => Date.parse(now) },
      );
    expect((await poll('2024-01-10T09:00Z')).body.date).toBe('2024-01-10');
    expect(await poll('2024-01-08T10:00Z')).toMatchObject({
      status: 202,
      headers: { location: expect.stringContaining('v1.2024-01-09') },
    });
  });
});
