import * as input from '../../shared/operation/inputs/index.js';

export const ignoreCase = input
  .boolean('Ignore case', 'Whether keys match in any letter case.')
  .default(false)
  .advanced();

export const headers = input
  .headings('Headings', 'A heading for each column, in order, or JSON text such as {"Due": "Due date"}.')
  .optional();

export const displayTimeZone = input
  .timeZone('Time zone', 'The time zone in which to show dates.')
  .default('UTC')
  .advanced();

/** For matching keys that have a type. */
export const keyInputs = {
  ignoreCase,
  locale: input.locale('How the numbers and dates of a typed key, such as Day:date, are written.'),
  timeZone: input
    .timeZone('Time zone', 'The time zone in which the days of a date key begin.')
    .default('UTC')
    .advanced(),
};
