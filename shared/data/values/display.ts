import { isList, isRecord, isScalar, type JsonRecord, ownValueIgnoringCase } from '../json/value.js';

/** The field that names each of SharePoint's compound values, as connectors, REST and Graph send them. */
const PERSON_FIELDS = ['DisplayName', 'LookupValue', 'Label'];
const ADDRESS_FIELDS = ['Email', 'mail', 'address', 'userPrincipalName'];
/** These name a value only when little else stands beside them; a whole list item has a Title too. */
const NAME_FIELDS = ['Value', 'Title', 'Description', 'Url'];
const COMPANIONS = /^(id|value|title|description|url|email|name|loginname|claims)$/i;

/** Fields that connectors add for their own use. */
export function isPlumbing(name: string): boolean {
  return /^(@odata\.|odata\.|__metadata$)|@odata\.\w+$/.test(name);
}

function firstText(record: JsonRecord, fields: string[]): string | undefined {
  const found = fields
    .map((field) => ownValueIgnoringCase(record, field))
    .find((value) => isScalar(value) && value !== '');
  return isScalar(found) ? String(found) : undefined;
}

/** The e-mail address in a person value. */
export function addressOf(value: unknown): string | undefined {
  return isRecord(value) ? firstText(value, ADDRESS_FIELDS) : undefined;
}

/** The name of a person, choice, lookup, term or link value. Nothing for other records. */
export function nameOf(record: JsonRecord): string | undefined {
  const isSimple = Object.keys(record).every((name) => isPlumbing(name) || COMPANIONS.test(name));
  return firstText(record, isSimple ? [...NAME_FIELDS, ...ADDRESS_FIELDS] : PERSON_FIELDS);
}

/** Any value as the text that a reader expects: a person's name, a choice's value, a list's entries. */
export function displayText(value: unknown): string {
  if (isScalar(value)) return String(value);
  if (isList(value)) return value.map(displayText).filter(Boolean).join('; ');
  if (!isRecord(value)) return '';
  if (isList(value.results)) return displayText(value.results);
  return (
    nameOf(value) ??
    Object.entries(value)
      .map(([name, field]): [string, string] => [name, isPlumbing(name) ? '' : displayText(field)])
      .flatMap(([name, text]) => (text === '' ? [] : `${name}: ${text}`))
      .join(', ')
  );
}
