import lodash from 'lodash';
import { DateTime } from 'luxon';
import Papa from 'papaparse';
import { type Figure, plainHandler, requestTo, tenfold, timeRatio } from './measure.js';

const LARGE = 100_000;

interface Row {
  Id: number;
  Name: string;
  Dept: string;
  Due: string;
  Amount: number;
  Paid: boolean;
  City: string;
  Note: string;
}

/** Rows in no order, the same in every run. One note in ten needs quotes in CSV. */
export function rows(length: number): Row[] {
  let seed = 1;
  const random = (below: number): number => (seed = (seed * 48_271) % 2_147_483_647) % below;
  return Array.from({ length }, (_, Id) => ({
    Id,
    Name: `Customer ${random(length)}`,
    Dept: `Dept ${random(50)}`,
    Due: new Date(Date.UTC(2020, 0, 1) + random(150_000_000) * 1000).toISOString(),
    Amount: random(1_000_000) / 100,
    Paid: random(2) === 0,
    City: `City ${random(500)}`,
    Note: random(10) === 0 ? 'Late, "urgent"' : 'None',
  }));
}

export async function* peers(): AsyncGenerator<Figure> {
  const items = rows(LARGE);
  const csv = { file: Papa.unparse(items) };
  const papaParse = plainHandler(csv, ({ file }) => ({ rows: Papa.parse(file, { header: true }).data }));
  yield await timeRatio('csv/parse, to PapaParse', 0.8, requestTo('csv/parse', csv), papaParse);

  for (const keys of [
    ['Dept', 'Amount'],
    ['Name', 'Due'],
  ]) {
    const orderBy = plainHandler({ items }, (input) => ({
      items: lodash.orderBy(input.items, keys, ['asc', 'desc']),
    }));
    const by = `${keys.join(', ')} desc`;
    yield await timeRatio(
      `arrays/sort by ${by}, to lodash`,
      1,
      requestTo('arrays/sort', { items, by }),
      orderBy,
    );
  }

  const dates = { items: items.map(({ Due }) => Due), timeZone: 'Australia/Sydney' };
  const luxon = plainHandler(dates, (input) => ({
    items: input.items.map((text) => DateTime.fromISO(text, { zone: input.timeZone }).toISO()),
  }));
  yield await timeRatio('dates/convert, to Luxon', 1, requestTo('dates/convert', dates), luxon);
}

export function growth(): AsyncGenerator<Figure> {
  const requests: Record<string, (items: Row[]) => object> = {
    'csv/parse': (items) => ({ file: Papa.unparse(items) }),
    'arrays/group': (items) => ({ items, by: 'Name', totals: 'Amount:sum' }),
    'arrays/distinct': (items) => ({ items, by: 'Name, Dept' }),
    'arrays/join': (items) => ({ left: items, right: items.toReversed(), on: 'Id' }),
    'arrays/diff': (items) => ({
      source: items,
      target: items.map((row) => ({ ...row, Amount: String(row.Amount), Note: 'None' })),
      key: 'Id',
    }),
  };
  return tenfold(
    'items',
    LARGE,
    lodash.mapValues(requests, (input) => (length: number) => input(rows(length))),
  );
}
