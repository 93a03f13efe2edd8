import { expect, test } from 'vitest';
import { fails, ok } from '../../support/call.js';

const render = (template, data, options) =>
  ok('templates/render', { template, data, format: 'text', ...options });
const MOMENT = { d: '2024-05-03T14:07:09Z' };

test.each([
  ['', 'no'],
  [' ', 'no'],
  [[], 'no'],
  ['FALSE', 'no'],
  [0, 'yes'],
  ['No', 'yes'],
])('{%% if %%} on %j says %s', async (Due, text) =>
  expect((await render('{% if Due %}yes{% else %}no{% endif %}', { Due })).text).toBe(text),
);

test.each([
  ['{{ "pending" | plus: 1 }}', '1', /"pending" is not a number/],
  ['{{ list | sum }}', '3', /"TBC" is not a number/],
  ['{% if "TBC" > 5 %}a{% endif %}', '', /cannot be compared/],
  ['{{ "$1" | plus: "€1" }}', '2', /currencies/],
  ['{{ "€1" | money: "USD" }}', '$1.00', /not converted/],
  ['{{ d | date: "dd/mm/yyyy hh:mm tt" }}', '03/05/2024 02:07 PM', /minutes/],
  ['{{ d | date: "d mmm yy" }}', '3 May 24', /minutes/],
  ['{{ d | date: "HH:MM" }}', '14:07', /the month/],
  ['{{ d | date: "hh:mm" }}', '02:07', /12-hour/],
  ['{{ d | date: "long" }}', 'long', /no part of a date/],
  ['{{ d | date: "%d/%M/%Y" }}', '03/07/2024', /minutes/],
])('%s is never silent', async (template, text, warning) =>
  expect(await render(template, { ...MOMENT, list: [1, 'TBC', '2'] })).toMatchObject({
    text,
    warnings: [expect.stringMatching(warning)],
  }),
);

test.each(['divided_by: 0', 'modulo: "0.00"', 'divided_by: nothing'])('%s is refused', (filter) =>
  fails('templates/render', { template: `{{ 5 | ${filter} }}` }, 400, /line 1.*divides by zero/),
);

test.each([
  ['DD/MM/YYYY', '03/05/2024'],
  ['d MMM yyyy at h:mm AM/PM', '3 May 2024 at 2:07 PM'],
  ['yyyy-MM-ddTHH:mm:ssZ', '2024-05-03T14:07:09Z'],
  ['yyyy年M月d日', '2024年5月3日'],
  ['o', '2024-05-03T14:07:09.0000000Z'],
  ['R', 'Fri, 03 May 2024 14:07:09 GMT'],
  ['Y', 'May 2024'],
])('the date format %s', async (pattern, text) =>
  expect(await render(`{{ d | date: "${pattern}" }}`, MOMENT)).toEqual({
    status: 'success',
    text,
    missing: [],
  }),
);

test("a field's other values settle the day and the decimal sign", async () => {
  const data = {
    rows: [
      { d: '03/06/2024', n: '1,200' },
      { d: '23/05/2024', n: '1,200.50' },
    ],
  };
  const template = '{% for row in rows %}{{ row.d | date: "MMM" }} {{ row.n | plus: 1 }};{% endfor %}';
  expect((await render(template, data)).text).toBe('Jun 1201;May 1201.5;');
});

test('numbers keep their sign, and all their digits', async () => {
  const body = `{"template": "{{ '15%' | number }} {{ '$5' | money }} {{ id | plus: 0 }}", "data": {"id": 9007199254740993}}`;
  expect((await ok('templates/render', body)).text).toBe('15% $5.00 9007199254740993');
});

test('today is the day in the time zone', async () => {
  const input = {
    template: '{{ Due < "today" }} {{ Due < "now" }}',
    data: { Due: '2024-05-03' },
    timeZone: 'Asia/Tokyo',
  };
  expect((await ok('templates/render', input, { now: () => Date.parse('2024-05-02T16:00:00Z') })).text).toBe(
    'false true',
  );
});
