import fc from 'fast-check';
import { expect, test } from 'vitest';
import { call, fails, ok, SEEDED } from '../../support/call.js';

const sort = async (items, options) => (await ok('arrays/sort', { items, ...options })).items;

test.each([
  ['numbers held as text', ['-3', '2.5', 9, '10', '1e3']],
  ['natural text', ['apple', 'Éclair', 'Item 2', 'item 10', 'Zoo']],
  [
    'ISO dates in several zones',
    ['2024-05-03T10:00:00+10:00', '2024-05-03T01:00:00Z', '2024-05-03T01:00:00.0000001Z', '2024-05-04'],
  ],
  [
    'RSS dates',
    ['Wed, 31 Jan 2024 23:00:00 GMT', 'Wed, 31 Jan 2024 19:00:00 EST', 'Fri, 02 Feb 2024 08:00:00 +0800'],
  ],
  ['day-first dates', ['02/01/2024', '01/02/2024', '13/02/2024']],
  ['ticks as text', ['638000000000000001', '638000000000000002', '638000000000000010']],
])('sorts %s', async (_, sorted) => {
  expect(await sort(sorted.toReversed())).toEqual(sorted);
  expect(await sort(sorted, { direction: 'DESC' })).toEqual(sorted.toReversed());
});

test('18-digit numbers compare exactly and keep their digits', async () => {
  const { text } = await call(
    'arrays/sort',
    '{"items": [{"t": 638000000000000002}, {"t": 638000000000000001}], "by": "t"}',
  );
  expect(text).toContain('[{"t":638000000000000001},{"t":638000000000000002}]');
});

test('empty values go last either way, and nested fields are found in any letter case', async () => {
  const items = [{ id: 1 }, { id: 2, M: { Email: 'a' } }, { id: 3, M: null }, { id: 4, M: { Email: 'b' } }];
  expect((await sort(items, { by: 'm/email desc' })).map(({ id }) => id)).toEqual([4, 2, 1, 3]);
  expect((await sort(items, { by: 'M.Email', limit: '3' })).map(({ id }) => id)).toEqual([2, 4, 1]);
});

test("follows the locale's alphabet", async () =>
  expect(await sort(['ä', 'z'], { locale: 'sv-SE' })).toEqual(['z', 'ä']));
test('lists the fields that there are', () =>
  fails(
    'arrays/sort',
    { items: [{ Dept: 1 }], by: 'Dpt' },
    400,
    /Did you mean "Dept"\? The fields are "Dept"/,
  ));
test('asks for a locale when dates are ambiguous', () =>
  fails('arrays/sort', { items: ['01/02/2024', '02/01/2024'] }, 400, /"locale"/));

test('equal values keep their order among thousands of distinct ones', async () => {
  const items = Array.from({ length: 12_000 }, (_, id) => ({
    id,
    name: `${id % 2 ? 'é' : 'f'} ${id % 6000}`,
  }));
  const { compare } = new Intl.Collator('en-US', { numeric: true });
  expect(await sort(items, { by: 'name desc' })).toEqual(items.toSorted((a, b) => compare(b.name, a.name)));
});

test('agrees with a plain stable sort on two keys', async () => {
  const rows = fc.array(
    fc.record({
      a: fc.option(fc.integer({ min: -3, max: 12 })),
      b: fc.option(fc.oneof(fc.double({ noNaN: true, min: 1, max: 1e6 }), fc.constant(5))),
    }),
  );
  const property = fc.asyncProperty(rows, async (generated) => {
    const items = generated.map(({ a, b }, id) => ({ id, a: a !== null && id % 2 ? String(a) : a, b }));
    const expected = items.toSorted((x, y) => Number(x.a ?? 99) - Number(y.a ?? 99) || y.b - x.b);
    expect(await sort(items, { by: 'a, b desc' })).toEqual(expected);
  });
  await fc.assert(property, SEEDED);
});

test.each([
  ['UTF-8', (text) => text],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('items come back exactly as they were sent, in %s', async (_, encode) => {
  const [first, second] = ['{"2024":10.50,"n":"é,]😀","k":2}', '{"k":1,"list":[1.0,{"a":[]}]}'];
  const body = `{"by": ["k"], "items": [0], "items": {"@odata.context": "Ж", "value": [${first},${second}]}}`;
  expect((await call('arrays/sort', encode(body))).text).toBe(
    `{"status":"success","items":[${second},${first}]}`,
  );
});

test.each(['en-US', 'sv-SE', 'cs-CZ'])(
  'a long list of texts is in exactly the order of %s',
  async (locale) => {
    const word = fc.string({
      unit: fc.constantFrom(...'aAäåbcChzß 0-19Ж山😀', 'Customer '),
      minLength: 1,
      maxLength: 9,
    });
    const items = fc.sample(word, { ...SEEDED, numRuns: 3000 }).map((text) => `x${text}`);
    const { compare } = new Intl.Collator(locale, { numeric: true });
    expect((await ok('arrays/sort', { items, locale })).items).toEqual(items.toSorted(compare));
  },
);
