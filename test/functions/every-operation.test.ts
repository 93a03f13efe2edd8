import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { operations } from '../../functions/index.js';
import { requestSchema } from '../../openapi/schemas.js';
import { base64, call, SEEDED } from '../support/call.js';
import { useSharePoint } from '../support/sharepoint/use.js';

const { host } = await useSharePoint();

const WORDS = [
  '',
  ' ',
  'a',
  'b',
  'a.b',
  'a:date',
  'a:number desc',
  'b:sum',
  '0',
  '-1',
  '1e308',
  '1,5',
  '2024-02-29',
  '0001-01-01',
  '9999-12-31T23:59:59-14:00',
  '__proto__',
  'constructor',
  'toString',
  '\0',
  '\ud800',
  '"',
  "'",
  '%',
  '..',
  '{{a}}',
  '[',
  '$',
  'a,b\n1,"2',
  '<a b="">',
  'en-US',
  'data:,',
];
const word = fc.constantFrom(...WORDS);
const text = fc.oneof(word, word.map(base64), fc.string({ unit: 'binary' }));
const { anything } = fc.letrec((tie) => ({
  anything: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer(),
    fc.boolean(),
    fc.constant(null),
    fc.array(tie('anything'), { maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(
    fc.constantFrom(
      'a',
      'b',
      'value',
      'Value',
      'name',
      'status',
      'fileContent',
      '$content',
      '__proto__',
      'toString',
    ),
    tie('anything'),
    { maxKeys: 3 },
  ),
}));

function fitting(schema) {
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.properties)
    return fc.record(
      Object.fromEntries(Object.entries(schema.properties).map(([name, field]) => [name, fitting(field)])),
      { requiredKeys: schema.required ?? [] },
    );
  if (schema.items) return fc.array(fitting(schema.items), { maxLength: 4 });
  const byType = {
    string: text,
    boolean: fc.boolean(),
    number: fc.double({ noNaN: true }),
    integer: fc.integer({ min: schema.minimum, max: schema.maximum }),
  };
  return byType[schema.type] ?? anything;
}

describe.each(operations.map((operation) => [operation.route, operation]))('%s', (route, operation) => {
  test('runs its example, and answers as it declares', async () => {
    const { status, body } = await call(route, operation.example, host);
    expect([status, body.error]).toEqual([
      operation.notification ? 201 : operation.role === 'trigger' ? 202 : 200,
      undefined,
    ]);
  });

  test('answers no input with a 5xx', async () => {
    const schema = requestSchema(operation);
    // Changing one or two inputs of a request that works reaches deeper than inputs that are all random.
    const changes = Object.entries(schema.properties).map(([name, field]) =>
      fc.tuple(fc.constant(name), fc.oneof(fitting(field), anything)),
    );
    const changed = fc
      .array(fc.oneof(fc.constant(['unknown', 1]), ...changes), { minLength: 1, maxLength: 2 })
      .map((entries) => ({ ...operation.example, ...Object.fromEntries(entries) }));
    const bodies = fc.oneof(
      { arbitrary: changed, weight: 4 },
      { arbitrary: fitting(schema), weight: 2 },
      { arbitrary: anything, weight: 1 },
    );
    const property = fc.asyncProperty(bodies, async (body) => {
      const asQuery = () =>
        Object.fromEntries(
          Object.entries(Object(body)).map(([name, value]) => [
            name,
            typeof value === 'string' ? value : JSON.stringify(value),
          ]),
        );
      const { status, logs } = await call(route, operation.method === 'POST' ? body : asQuery(), host);
      expect(status, logs.join()).toBeLessThan(500);
    });
    await fc.assert(property, SEEDED);
  });
});
