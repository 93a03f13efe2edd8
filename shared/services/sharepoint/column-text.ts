import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { isBlank, isList, isRecord, ownValueIgnoringCase, unwrapList } from '../../data/json/value.js';
import { readBoolean } from '../../data/values/booleans.js';
import { formatIso, utcOf } from '../../data/values/date-value.js';
import { displayText } from '../../data/values/display.js';
import { flowNumberReader } from '../../data/values/numbers.js';
import { dateReader } from '../../data/values/read-date.js';
import { readPeople } from '../../formats/email/addresses.js';
import type { Site } from './client.js';
import { loginNameOf, readPerson } from './people.js';

/** Writes values as the text that `validateUpdateListItem` takes for each type of column. */
export class ColumnText {
  readonly #localTimes = new Map<number, Promise<string>>();
  #decimalSeparator?: Promise<string>;

  constructor(
    private readonly site: Site,
    private readonly warn: Warn,
  ) {}

  async write(value: unknown, type: string): Promise<string> {
    if (isBlank(value)) return '';
    const entries = unwrapList(value) ?? [value];
    switch (type) {
      case 'Boolean':
        return insist(readBoolean(value), value, 'yes or no') ? '1' : '0';
      case 'Number':
      case 'Currency':
        return this.#number(value);
      case 'DateTime':
        return this.#date(value);
      case 'User':
      case 'UserMulti':
        return JSON.stringify(
          readPeople(value, 'metadata').map((entry) => ({
            Key: loginNameOf(insist(readPerson(entry), entry, 'an e-mail address')),
          })),
        );
      case 'MultiChoice':
        return entries.map((entry) => choiceText(entry, isList(value))).join(';#');
      case 'Lookup':
      case 'LookupMulti':
        return entries
          .map((entry) => displayText(isRecord(entry) ? ownValueIgnoringCase(entry, 'Id') : entry))
          .join(';#;#');
      default:
        return displayText(value);
    }
  }

  /** SharePoint reads numbers in the site's locale, where 1.5 may mean fifteen. */
  async #number(value: unknown): Promise<string> {
    const decimal = insist(flowNumberReader([value], undefined, this.warn)(value), value, 'a number');
    if (!decimal.includes('.')) return decimal;
    this.#decimalSeparator ??= this.site.web.regionalSettings
      .select('DecimalSeparator')<{ DecimalSeparator?: string }>()
      .then(({ DecimalSeparator = '.' }) => DecimalSeparator);
    return decimal.replace('.', await this.#decimalSeparator);
  }

  /** In the site's time zone. A value without an offset is taken to be in it already. */
  async #date(value: unknown): Promise<string> {
    const date = insist(dateReader([value])(value), value, 'a date such as 2024-05-03');
    let local = formatIso({ ...date, hasTime: true });
    if (date.offset !== undefined) {
      const moment = utcOf(date);
      const lookUp =
        this.#localTimes.get(moment) ??
        this.site.web.regionalSettings.timeZone.utcToLocalTime(new Date(moment).toISOString());
      this.#localTimes.set(moment, lookUp);
      local = await lookUp;
    }
    return local.slice(0, 19).replace('T', ' ');
  }
}

function choiceText(entry: unknown, isOneOfList: boolean): string {
  const text = displayText(entry);
  if (isOneOfList && text.includes(';#'))
    throw badInput(`${quote(text)} holds ";#", which SharePoint takes for the end of a choice.`);
  return text;
}

function insist<T>(reading: T | undefined, value: unknown, expectation: string): T {
  if (reading === undefined) throw badInput(`${quote(value)} is not ${expectation}.`);
  return reading;
}
