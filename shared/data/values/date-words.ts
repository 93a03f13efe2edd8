/** How a locale writes dates. English words are understood in every locale. */
export interface DateHabits {
  months: Map<string, number>;
  weekdays: Set<string>;
  /** Which part of an all-number date comes first. */
  first?: 'day' | 'month' | 'year';
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const ENGLISH: DateHabits = {
  months: new Map([
    ...MONTHS.flatMap((name, index) => [name, name.slice(0, 3)].map((word) => [word, index + 1] as const)),
    ['sept', 9],
  ]),
  weekdays: new Set([
    ...WEEKDAYS.flatMap((name) => [name, name.slice(0, 3)].map((word) => word.toLowerCase())),
    ...['tues', 'thur', 'thurs'],
  ]),
};

const byLocale = new Map<string, DateHabits>();

export function dateHabits(locale: string | undefined): DateHabits {
  if (locale === undefined) return ENGLISH;
  const habits = byLocale.get(locale) ?? learnHabits(locale);
  byLocale.set(locale, habits);
  return habits;
}

function learnHabits(locale: string): DateHabits {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  const word = (format: Intl.DateTimeFormat, type: string, date: number): string =>
    (format.formatToParts(date).find((part) => part.type === type)?.value ?? '')
      .toLowerCase()
      .replace('.', '');

  const months = new Map(ENGLISH.months);
  const weekdays = new Set(ENGLISH.weekdays);
  for (const length of ['long', 'short'] as const) {
    // Many languages spell a month differently beside a day than alone.
    for (const format of [formatter({ month: length }), formatter({ month: length, day: 'numeric' })]) {
      MONTHS.forEach((_, month) => months.set(word(format, 'month', Date.UTC(2024, month, 1)), month + 1));
    }
    const format = formatter({ weekday: length });
    WEEKDAYS.forEach((_, day) => weekdays.add(word(format, 'weekday', Date.UTC(2024, 0, day + 1))));
  }
  const first = formatter({})
    .formatToParts(0)
    .map((part) => part.type)
    .find((type) => type === 'day' || type === 'month' || type === 'year');
  return { months, weekdays, first };
}
