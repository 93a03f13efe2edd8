import { describe, expect, test } from 'vitest';
import { ok } from '../../../support/call.js';
import { documentOf } from '../../../support/documents.js';
import { KINDS } from './spellings.js';

const rows = (...values) => values.map((v, id) => ({ id, v }));
const ids = (items) => items.map(({ id }) => id);
const render = async (template, data) =>
  (await ok('templates/render', { template, data, format: 'text' })).text;
const is = (actual, expected) => expect(actual).toEqual(expected);
const asJson = (text) => (/^-?[\d.]+(E\+3)?$|^true$/.test(text) ? JSON.parse(text) : text.normalize());
const firstCell = (text) => text.split(/\r?\n/)[1].replaceAll('"', '');
const isFlat = ({ value }) => typeof value !== 'object';

/**
 * Each line sends a `value` through one operation, and expects it to act as its `plain` spelling does. `field` is
 * "v" with the kind's type. The middle entry says which values the operation takes.
 */
// prettier-ignore
const OPERATIONS = [
  ['arrays/sort', 'number date time text', async ({ value, less, more }) => is(ids((await ok('arrays/sort', { items: rows(more, value, less), by: 'v' })).items), [2, 1, 0])],
  ['arrays/sort, typed', 'all', async ({ value, less, field }) => is(ids((await ok('arrays/sort', { items: rows(less, value), by: `${field} desc` })).items), [1, 0])],
  ['arrays/group', 'all', async ({ value, plain, less, field }) => is((await ok('arrays/group', { items: rows(value, less, plain), by: field })).groups.map(({ count }) => count), [2, 1])],
  ['arrays/group, sum', 'number', async ({ value, plain }) => is((await ok('arrays/group', { items: rows(value, plain), totals: 'v:sum' })).groups[0].totals, { v_sum: plain * 2 })],
  ['arrays/group, max', 'number', async ({ value, plain, less }) => is((await ok('arrays/group', { items: rows(less, value), totals: 'v:max' })).groups[0].totals, { v_max: plain })],
  ['arrays/distinct', 'all', async ({ value, plain, less, field }) => is(ids((await ok('arrays/distinct', { items: rows(plain, less, value), by: field })).duplicates), [2])],
  ['arrays/join', 'all', async ({ value, plain, less, field }) => is((await ok('arrays/join', { left: rows(value), right: rows(less, plain), on: field })).items.map(({ right }) => right.id), [1])],
  ['arrays/diff, key', 'all', async ({ value, plain, field }) => is((await ok('arrays/diff', { source: rows(value), target: rows(plain), key: field })).unchangedCount, 1)],
  ['arrays/diff, field', 'all', async ({ value, plain, less }) => is((await ok('arrays/diff', { source: rows(value, value), target: rows(plain, less), key: 'id' })).changed.map(({ source }) => source.id), [1])],
  ['arrays/index', 'all', async ({ value, plain, field }) => is(Object.keys((await ok('arrays/index', { items: rows(value), key: field })).dictionary).map(asJson), [plain])],
  ['html/table', 'all', async ({ value, shown, field }) => expect((await ok('html/table', { items: rows(value), columns: field })).html.replace(/<[^>]*>/g, ' ')).toMatch(shown)],
  ['csv/create', 'all', async ({ value, plain, field }) => is(asJson(firstCell((await ok('csv/create', { items: rows(value), columns: field })).text).replace('T00:00:00Z', '')), plain)],
  ['csv/parse', isFlat, async ({ value, plain, field }) => is(asJson(String((await ok('csv/parse', { file: `id,v\n1,"${value}"`, columns: field })).rows[0].v).replace('T00:00:00Z', '')), plain)],
  ['excel/create', 'all', async ({ value, plain, field }) => is(asJson(String((await ok('excel/read', { file: await ok('excel/create', { items: rows(value), columns: field }) })).rows[0].v)), plain)],
  ['excel/read', isFlat, async ({ value, plain, field }) => is(asJson(String((await ok('excel/read', { file: await ok('excel/create', { items: rows(String(value)), columns: 'v:text' }), columns: field })).rows[0].v).replace('T00:00:00Z', '')), plain)],
  ['word/fill', 'all', async (data) => is((await ok('word/read', { file: await ok('word/fill', { file: documentOf('{{value == plain}} {{value != less}}'), data }) })).text, 'true true')],
  ['dates/convert', 'date', async ({ value, plain }) => is((await ok('dates/convert', { items: rows(value), fields: 'v', to: 'date' })).items[0].v, plain)],
  ['dates/describe', 'date', async ({ value, plain }) => is((await ok('dates/describe', { value })).date, plain)],
  ['dates/working-days', 'date', async ({ value, plain }) => is((await ok('dates/working-days', { start: value, end: plain })).calendarDays, 1)],
  ['dates/periods', 'number', async ({ value, plain }) => is((await ok('dates/periods', { start: '2024-05-01', end: '2024-05-02', unit: 'year', amount: value })).periods[0].amount, plain)],
  ['template, ==', 'all', async (data) => is(await render('{{value == plain}} {{value != less}}', data), 'true true')],
  ['template, < and >', 'number date time text', async (data) => is(await render('{{value > less}} {{value < more}} {{value >= more}}', data), 'true true false')],
  ['template, case', 'all', async (data) => is(await render('{% case value %}{% when less %}a{% when plain %}b{% endcase %}', data), 'b')],
  ['template, contains', 'all', async ({ value, ...data }) => is(await render('{{list contains plain}} {{list contains less}}', { ...data, list: [value] }), 'true false')],
  ['template, where', 'all', async ({ value, less, plain }) => is(await render('{{items | where: "v", plain | map: "id"}}', { items: rows(less, value), plain }), '1')],
  ['template, sort', 'number date time text', async ({ value, less, more }) => is(await render('{{items | sort: "v" | map: "id"}}', { items: rows(more, value, less) }), '210')],
  ['template, maths', 'number', async ({ value, plain }) => is(await render('{{value | times: 2}} {{items | sum: "v"}}', { value, items: rows(value, value) }), `${plain * 2} ${plain * 2}`)],
  ['template, date', 'date', async ({ value, plain }) => is(await render('{{value | date: "yyyy-MM-dd"}} {{value | date: "%F"}}', { value }), `${plain} ${plain}`)],
];

const VALUES = KINDS.flatMap(({ spellings, shown, ...kind }) =>
  [kind.plain, ...spellings].map((value) => ({ ...kind, value, shown, field: `v:${kind.type}` })),
);

describe.each(OPERATIONS)('%s', (_, takes, check) => {
  const isTaken = typeof takes === 'function' ? takes : ({ type }) => takes === 'all' || takes.includes(type);
  test.each(VALUES.filter(isTaken))('$type $value', check);
});
