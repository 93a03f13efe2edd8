import { Liquid } from 'liquidjs';
import { expect, test, vi } from 'vitest';
import { call } from '../support/call.js';
import { dataFile } from './data.js';

// The cases expect UTC, which LiquidJS takes from the process.
vi.stubEnv('TZ', 'UTC');
const cases = JSON.parse(dataFile('golden-liquid/golden_liquid.json')).tests.filter(
  ({ templates }) => !templates,
);

/** `render` gives nothing for a template that it refuses, which is right for the invalid ones. */
async function passedBy(render) {
  const passed = [];
  for (const testCase of cases) {
    const { template, data = {}, invalid, result, results = [result] } = testCase;
    const text = await render(template, structuredClone(data));
    if (invalid ? text === undefined : results.includes(text)) passed.push(testCase);
  }
  return passed;
}

/** Cases that ask for something else than a value means in the other operations. */
const DIFFERING = [
  'filters, date, negative timestamp string',
  'filters, has, hash input, string value, no type coercion',
  'filters, sort, array of objects',
  'filters, sort, array of strings',
  'filters, sort natural, array of objects with a key gets stringified',
  'tags, if, empty array is truthy',
  'tags, if, empty string is truthy',
  'tags, if, int does not equal string',
  'tags, if, string does not equal int',
];

test('passes at least as much of Golden Liquid as LiquidJS alone', async () => {
  const liquid = new Liquid({ templates: {}, locale: 'en-US' });
  const alone = await passedBy((template, data) =>
    liquid.parseAndRender(template, data).catch(() => undefined),
  );
  const ours = await passedBy(async (template, data) => {
    const { status, body } = await call('templates/render', { template, data, format: 'text' });
    expect(status, template).toBeLessThan(500);
    return body.text;
  });
  const valid = (passed) => passed.filter(({ invalid }) => !invalid).length;
  console.log(
    `Of ${valid(cases)} valid cases: ${valid(ours)} pass here, ${valid(alone)} with LiquidJS alone.`,
  );
  expect(ours.filter(({ name }) => DIFFERING.includes(name))).toEqual([]);
  expect(valid(ours) + DIFFERING.length).toBeGreaterThanOrEqual(781);
  expect(valid(ours)).toBeGreaterThanOrEqual(valid(alone));
  expect(ours.length).toBeGreaterThanOrEqual(alone.length);
});
