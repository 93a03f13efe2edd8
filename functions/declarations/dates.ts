import { badInput } from '../../shared/core/errors.js';
import { quote, suggestion } from '../../shared/core/wording.js';
import { readEntries } from '../../shared/data/records/entries.js';
import { WEEKDAYS } from '../../shared/data/values/date-words.js';
import { displayText } from '../../shared/data/values/display.js';
import { SOURCES } from '../../shared/data/values/read-digits.js';
import { inputOf } from '../../shared/operation/input.js';
import * as input from '../../shared/operation/inputs/index.js';

export const readingInputs = {
  from: input
    .choice(
      'From',
      'What numbers stand for. Auto tells them apart by size. Dates in text are always understood.',
      SOURCES,
    )
    .default('auto'),
  sourceTimeZone: input
    .timeZone('Source time zone', 'The time zone of Excel serials, and of other values without an offset.')
    .default('UTC'),
  timeZone: input.timeZone('Time zone', 'The time zone of the result.').default('UTC'),
  locale: input.locale('Whether the day or the month comes first.'),
};

const weekend = inputOf({
  schema: { type: 'string' },
  read(value, name): Set<number> {
    const words = readEntries(value, name, (text) => text.split(/[\s,;]+/)).map(displayText);
    const [first = ''] = words;
    // As in Excel's NETWORKDAYS.INTL, 0000011 is Saturday and Sunday.
    const days = /^[01]{7}$/.test(first)
      ? WEEKDAYS.flatMap((_, index) => (first[index] === '1' ? index + 1 : []))
      : words.filter((word) => !/^(none|and)$/i.test(word)).map(readWeekday);
    if (new Set(days).size === WEEKDAYS.length)
      throw badInput('"weekend" holds all seven days, which leaves no working day.');
    return new Set(days);
  },
});

function readWeekday(word: string): number {
  const index = WEEKDAYS.findIndex(
    (name) => word.length > 1 && name.toLowerCase().startsWith(word.toLowerCase()),
  );
  if (index !== -1) return index + 1;
  throw badInput(
    `${quote(word)} is not a day of the week.${suggestion(word, WEEKDAYS)} Write names such as Friday, Saturday, or none.`,
  );
}

/** The commas in "Friday, May 3, 2024" do not end the date. */
const BETWEEN_DATES = /[;\r\n]|(?<=\d\s?|Z),(?!\s?\d{4}\s?(?:[,;\r\n]|$))/;

const holidays = inputOf({
  schema: { type: 'string' },
  read: (value, name) => readEntries(value, name, (text) => text.split(BETWEEN_DATES)),
});

export const calendarInputs = {
  region: input
    .text(
      'Region',
      'Whose public holidays are not worked: a country such as DE, or a part of one such as AU-WA.',
    )
    .optional(),
  holidays: holidays(
    'Holidays',
    'Other days that are not worked: dates separated by commas. Join makes such text of a list.',
  ).optional(),
  weekend: weekend('Weekend', 'The days of the week that are not worked, or none.')
    .default('Saturday, Sunday')
    .advanced(),
  locale: readingInputs.locale,
};

/** For operations on whole days. */
export const dayInputs = {
  ...calendarInputs,
  timeZone: input
    .timeZone(
      'Time zone',
      'Where the days are counted, for values that have a time and an offset, as SharePoint sends them. Leave empty to take dates as written.',
    )
    .optional()
    .advanced(),
};
