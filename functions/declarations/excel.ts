import * as input from '../../shared/operation/inputs/index.js';

export const workbookTimeZone = input
  .timeZone('Time zone', 'The time zone in which to write dates and times, since Excel knows none.')
  .default('UTC');

export const writtenLocale = input.locale('How numbers and dates that are sent as text are written.');
