import { Liquid } from 'liquidjs';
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

/** Rows in no order, the same in every run. One note in ten has a comma, quotes and a line break. */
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
    Note: random(10) === 0 ? 'Late, "urgent"\nCall back' : 'None',
  }));
}

const SYLLABLES =
  'an bé ca dö el fi gå ha ïn jo ka lü ma ño or pe ré sa tø ul vi za Ål Ça Ém Lu Mo Ře Sá Tu'.split(' ');

/** A name that is nearly always the only one of its kind, with accents in most. */
function accentedName(number: number): string {
  const word = (seed: number): string =>
    [1, 30, 900].map((place) => SYLLABLES[Math.floor(seed / place) % SYLLABLES.length]).join('');
  return `${word(number * 7919)} ${word(number >> 2)}`;
}

const TABLE = `<table>{% for row in items %}<tr>${['Id', 'Name', 'Dept', 'Amount', 'Note']
  .map((name) => `<td>{{ row.${name} }}</td>`)
  .join('')}</tr>{% endfor %}</table>`;

export async function* peers(): AsyncGenerator<Figure> {
  const items = rows(LARGE);
  const csv = { file: Papa.unparse(items) };
  const papaParse = plainHandler(csv, ({ file }) => ({ rows: Papa.parse(file, { header: true }).data }));
  yield await timeRatio('csv/parse, to PapaParse', 0.6, requestTo('csv/parse', csv), papaParse);

  const named = items.map((row) => ({
    ...row,
    Name: accentedName(Number(row.Name.replace(/\D/g, '')) * 3 + (row.Id % 3)),
  }));
  for (const [kind, list, keys] of [
    ['accented names', named, ['Name', 'Amount']],
    ['50 departments', items, ['Dept', 'Amount']],
  ] as const) {
    const orderBy = plainHandler({ items: list }, (input) => ({
      items: lodash.orderBy(input.items, keys, ['asc', 'desc']),
    }));
    const sort = requestTo('arrays/sort', { items: list, by: `${keys.join(', ')} desc` });
    yield await timeRatio(`arrays/sort by ${kind} and a number, to lodash`, 0.75, sort, orderBy);
  }

  const page = { template: TABLE, data: { items: rows(LARGE / 10) } };
  const liquid = plainHandler(page, ({ template, data }) => ({
    text: new Liquid({ outputEscape: 'escape' }).parseAndRenderSync(template, data) as string,
  }));
  yield await timeRatio('templates/render, to LiquidJS', 1, requestTo('templates/render', page), liquid);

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
