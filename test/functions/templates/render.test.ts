import { describe, expect, test } from 'vitest';
import { call, fails, ok } from '../../support/call.js';

const render = (template, data, options) => ok('templates/render', { template, data, ...options });
const text = async (...args) => (await render(...args)).text;

test.each([
  ['ABC {{def}} GHI {{jkl}} MN', { def: 1, jkl: 'two' }, 'ABC 1 GHI two MN'],
  ['{{First Name}} {{ first name | upcase }} {{FIRST}}', { 'First Name': 'Ann', first: 'x' }, 'Ann ANN x'],
  [
    "{{Price ($)}} {{Bob's Team}} {{a.b}} {{c.a.b}} {{ 'a.b' }}",
    { 'Price ($)': 5, "Bob's Team": 'T', 'a.b': 1, c: { a: { b: 2 } } },
    '5 T 1 2 a.b',
  ],
  [
    '{% for r in Line Items %}{{r.unit price}}{% if r.On Sale %}!{% endif %};{% endfor %}',
    { 'Line Items': [{ 'Unit Price': 1, 'On Sale': true }, { 'Unit Price': 2 }] },
    '1!;2;',
  ],
  [
    '{{ rows | where: "dept", "A" | map: "name" | join: "+" }}',
    {
      rows: [
        { Dept: 'A', Name: 'x' },
        { Dept: 'B', Name: 'y' },
      ],
    },
    'x',
  ],
  [
    '{{Owner}}/{{Owner | upcase}}/{{Team}}/{{Team | join: ", "}}',
    { Owner: { DisplayName: 'Ann' }, Team: [{ Value: 'a' }, { Value: 'b' }] },
    'Ann/ANN/a; b/a, b',
  ],
  ['{{ a | Plus: 0.2 }} {{ 6 | DividedBy: 2 }}', { a: 0.1 }, '0.3 3'],
  ['{{a}}', { a: '{{b}}{% if', b: 'no' }, '{{b}}{% if'],
  ['{% raw %}<{{First Name}}>{% endraw %}', { 'First Name': 1 }, '<{{First Name}}>'],
  [
    '[{{constructor}}{{a.constructor}}{{a.__proto__}}{{size}}{% for i in (1..1) %}{{forloop.constructor}}{{forloop.__proto__}}{% endfor %}]',
    { a: {} },
    '[]',
  ],
  ['', {}, ''],
])('%s', async (template, data, expected) => expect(await text(template, data)).toBe(expected));

test('own fields called __proto__, and long numbers, come through', async () => {
  const body =
    '{"template": "{{__proto__}} {{id}} {{id | json}}", "data": {"__proto__": "own", "id": 638000000000000001}}';
  expect((await ok('templates/render', body)).text).toBe('own 638000000000000001 638000000000000001');
});

describe('escaping', () => {
  const data = { v: '<a&"b">', list: ['<', '>'] };
  const ONCE = '&lt;a&amp;&quot;b&quot;&gt;';

  test.each([
    ['<p>{{v}}</p>', `<p>${ONCE}</p>`],
    ['{{v | escape}}', ONCE],
    ['{{v | escape | escape | strip}}', ONCE],
    ['{{v | escape | newline_to_br | raw}}', ONCE],
    ['{% assign x = v | escape %}{{x}}', ONCE],
    ['{% capture x %} <b>{{v}}</b> {% endcapture %}{{x | strip}}', `<b>${ONCE}</b>`],
    ['{% capture x %}<i>{% endcapture %}{{x | append: v}}', `<i>${ONCE}`],
    [
      '{% capture x %}{{v}}{% endcapture %}{{x | escape}} {{x.size}} {% if x == v %}same{% endif %}',
      `${ONCE} 7 same`,
    ],
    ['{% capture x %}a&b{% endcapture %}{{x | split: "&" | last}} {{x | url_encode}}', 'b a%26b'],
    ['{% echo v %}{% cycle v %}{% liquid echo v %}', ONCE.repeat(3)],
    [
      '{% tablerow x in list %}{{x}}{% endtablerow %}',
      '<tr class="row1"><td class="col1">&lt;</td><td class="col2">&gt;</td></tr>',
    ],
    ['{{v | raw}}{{v}}', data.v + ONCE],
    ['{{ "<p>a &amp; b</p>" | strip_html }}', 'a &amp; b'],
    ['{{ "%EF%B7%90" | url_decode }}', '\ufffd'],
  ])('in HTML: %s', async (template, expected) => expect(await text(template, data)).toBe(expected));

  test('line breaks become markup and nothing else does', async () => {
    expect(await text('{{v | newline_to_br}}', { v: '<\n\ufdd0' })).toBe('&lt;<br />\n\ufffd');
  });

  test('in text, nothing is escaped', async () =>
    expect(await text('{{v}}', data, { format: 'text' })).toBe(data.v));

  test('in JSON, values stay inside their strings', async () => {
    const v = 'a"b\\\n\t';
    const template =
      '{% capture pair %}\n"c": "{{v}}"\n{% endcapture %}{"a": "{{v}}", "b": {{list | json}}, {{pair}} }';
    expect(JSON.parse(await text(template, { v, list: [v] }, { format: 'json' }))).toEqual({
      a: v,
      b: [v],
      c: v,
    });
    expect((await render('{"a": {{v}} }', data, { format: 'json' })).warnings[0]).toContain('not valid JSON');
  });
});

test('a mail merge puts each item over the data', async () => {
  const reply = await render(
    '{{Name}} {{Co}}',
    { Name: 'nobody', Co: 'C' },
    { items: [{ name: 'Ann' }, { name: 'Bob', co: 'D' }, {}] },
  );
  expect(reply).toEqual({ status: 'success', texts: ['Ann C', 'Bob D', 'nobody C'], missing: [] });
});

test('missing names are listed, but not those that are only tested or have a default', async () => {
  const template =
    '{{Last Name}}{{a.x}}{% if b %}{{c}}{% endif %}{% unless d %}{% endunless %}{{e | default: "-"}}{% for r in rows %}{% endfor %}{{n}}';
  expect((await render(template, { a: {}, n: null })).missing).toEqual(['Last Name', 'a.x', 'rows']);
  await fails(
    'templates/render',
    { template: '{{Nmae}}', items: [{ Nmae: 1 }, { Name: 2 }], strict: true },
    400,
    /^Item 2: .*"Nmae"\. Did you mean "Name"/,
  );
});

test.each([
  ['{{at | date: "%Y-%m-%d %H:%M %z"}}', {}, '2024-05-04 06:30 +1000'],
  ['{{at | date: "dddd d MMMM yyyy, h:mm tt"}}', {}, 'Saturday 4 May 2024, 6:30 AM'],
  ['{{at | date: "yyyy-MM-ddTHH:mm", "UTC"}}', {}, '2024-05-03T20:30'],
  [
    '{{day | date: "%d %B"}} {{day | date}}',
    { timeZone: 'America/New_York', locale: 'de-DE' },
    '03 Mai 03.05.2024',
  ],
  [
    '{{n | number}} {{n | number: 0}} {{n | money: "USD"}} {{1.005 | money}}',
    {},
    '1,234.5 1,235 $1,234.50 1.01',
  ],
  ['{{n | money: "EUR"}}', { locale: 'de-DE' }, '1.234,50\u00a0€'],
  ['{{"now" | date: "%Y"}}{{none | date}}{{none | money}}', {}, '1970'],
])('formats %s', async (template, options, expected) => {
  const body = {
    template,
    data: { at: '2024-05-03T20:30:00Z', day: '2024-05-03', n: '1234.5' },
    timeZone: 'AUS Eastern Standard Time',
    ...options,
  };
  expect((await ok('templates/render', body, { now: () => 0 })).text).toBe(expected);
});

test.each([
  ['a\n  {{ x | upcse }}', /line 2, column 3: There is no filter called "upcse"\. Did you mean "upcase"/],
  ['a\n{% if x %}b', /line 2, column 1: .*Add \{% endif %\}/],
  ['{% endfor %}', /outside the block/],
  ['ab {{ x', /line 1, column 4: \{\{ is never closed/],
  ['{% for x %}{% endfor %}', /"\{% for x %\}" is not valid Liquid/],
  ['{{ "03/05/2024" | date }}', /Set "locale"/],
  ...['include', 'render', 'layout'].map((tag) => [`{% ${tag} "package.json" %}`, /reads another file/]),
])('explains the fault in %j', (template, message) => fails('templates/render', { template }, 400, message));

test('runaways are stopped, while other requests are answered', async () => {
  const finished = [];
  const send = (name, route, body) =>
    call(route, body).then(({ status }) => finished.push(`${name} ${status}`));
  await Promise.all([
    send('runaway', 'templates/render', {
      template: '{% for a in (1..99999) %}{% for b in (1..99999) %}{% endfor %}{% endfor %}',
    }),
    send('runaway', 'text/match', { text: `${'a'.repeat(50)}!`, pattern: '^(a+)+$' }),
    send('runaway', 'json/transform', { data: {}, expression: '($f := function() { $f() }; $f())' }),
    send('quick', 'templates/render', { template: 'x' }),
  ]);
  expect(finished).toEqual(['quick 200', 'runaway 413', 'runaway 413', 'runaway 413']);
});

test.each([
  [
    'templates/render',
    {
      template: '{% assign s = "xx" %}{% for i in (1..40) %}{% assign s = s | append: s %}{% endfor %}{{s}}',
    },
  ],
  ['templates/render', { template: '{{ (1..9999999999) | size }}' }],
  ['json/transform', { data: {}, expression: '$pad("", 2000000000)' }],
  ['json/transform', { data: {}, expression: '($f := function($n) { 1 + $f($n) }; $f(1))' }],
])('%s that eats memory is a 413: %j', (route, body) => fails(route, body, 413, /limit/));
