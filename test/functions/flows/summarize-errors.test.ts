import { describe, expect, test } from 'vitest';
import { call, ok } from '../../support/call.js';

describe('flows/summarize-errors', () => {
  const failed = (more) => ({
    name: 'Act',
    status: 'Failed',
    code: 'BadRequest',
    inputs: { password: 'secret' },
    ...more,
  });
  const replied = (body) =>
    failed({ outputs: { statusCode: 400, headers: { Authorization: 'secret' }, body } });

  test.each([
    failed({ error: { message: 'It <b>broke' } }),
    replied({ error: { message: 'It <b>broke' } }),
    replied({ status: 400, message: 'It <b>broke\r\nclientRequestId: 1' }),
    replied({ message: JSON.stringify({ 'odata.error': { message: { value: 'It <b>broke' } } }) }),
    replied({ error: { message: 'BadGateway', innerError: { message: 'It <b>broke' } } }),
    replied({ errors: [{ Message: 'It <b>broke' }], echo: 'secret' }),
    replied('It <b>broke'),
  ])('finds the message in %j, and nothing secret', async (action) => {
    const { body, text } = await call('flows/summarize-errors', { results: [action] });
    expect(body.failures).toEqual([{ action: 'Act', code: 'BadRequest', message: 'It <b>broke' }]);
    expect(body.html).toContain('It &lt;b&gt;broke');
    expect(text).not.toContain('secret');
  });

  test('looks inside loops, and passes over skipped actions and data that looks like a failure', async () => {
    const results = [
      {
        name: 'Select',
        status: 'Succeeded',
        inputs: {},
        outputs: [{ name: 'Job', status: 'Failed', code: 'X' }],
      },
      {
        name: 'Loop',
        status: 'Failed',
        code: 'ActionFailed',
        outputs: [
          {
            name: 'Inner',
            outputs: [
              { status: 'Succeeded', code: 'OK' },
              { status: 'TimedOut', code: 'NotSpecified' },
            ],
          },
        ],
      },
      { name: 'After', status: 'Skipped', error: { message: 'Not run' } },
    ];
    expect((await ok('flows/summarize-errors', { results })).failures).toMatchObject([
      { action: 'Inner', code: 'TimedOut' },
    ]);
    expect(await ok('flows/summarize-errors', { results: [results[0]] })).toMatchObject({
      hasFailures: false,
      html: '',
    });
  });
});

test("keeps Parse JSON's reasons", async () => {
  const errors = [{ message: 'Expected String but got Null.', path: '[3].City' }];
  const results = [
    { name: 'Parse', status: 'Failed', error: { message: 'Validation failed.' }, outputs: { errors } },
  ];
  expect((await ok('flows/summarize-errors', { results })).failures[0].message).toBe(
    'Validation failed. [3].City: Expected String but got Null.',
  );
});
