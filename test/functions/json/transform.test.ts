import { describe, expect, test } from 'vitest';
import { call, fails, ok } from '../../support/call.js';

describe('json/transform', () => {
  const transform = async (data, expression) => (await ok('json/transform', { data, expression })).result;

  test('gives line totals and an order total', async () => {
    const orders = [
      { Quantity: 10, Price: 100 },
      { Quantity: 3, Price: 0.1 },
    ];
    expect(
      await transform(
        { orders },
        '{"lines": orders.(Quantity * Price), "total": $sum(orders.(Quantity * Price))}',
      ),
    ).toEqual({ lines: [1000, 0.3], total: 1000.3 });
  });

  test('passes data through unharmed', async () => {
    const data =
      '[{"id":1000000000000000002,"x":0.30000000000000004},{"id":999999999999999999,"__proto__":1}]';
    const run = async (expression) => (await call('json/transform', { data, expression })).text;
    expect(await run('$')).toContain(data);
    expect(await run('$^(id).id')).toContain('[999999999999999999,1000000000000000002]');
    expect(await run('$[id = 1000000000000000002].["#" & id, $string(id)]')).toContain(
      '["#1000000000000000002","1000000000000000002"]',
    );
    expect(await run('$[0].id + 1')).toContain('it would be rounded');
  });

  test('says when nothing was found', async () => {
    expect(await ok('json/transform', { data: { a: 1 }, expression: 'constructor' })).toMatchObject({
      result: null,
      warnings: [expect.stringContaining('found nothing')],
    });
  });

  test.each([
    ['a +\n(b', /line 2.*ends too soon/],
    ['First Name', /backticks/],
    ['a * 2', /\$number\(\)/],
    ['sum(a)', /Functions start with \$/],
    ['$sum', /holds a function/],
    ['1 / 0', /divides by zero/],
  ])('explains %j', (expression, message) =>
    fails('json/transform', { data: { a: '1' }, expression }, 400, message),
  );
});

test('reads JSON text behind a byte-order mark, and numbers in any spelling', async () =>
  expect(
    (await ok('json/transform', { data: '\ufeff{"a": "$1,200.50"}', expression: '$number(a)' })).result,
  ).toBe(1200.5));
