import { DateTime } from 'luxon';
import { type Column, Fault, type Item, type List, listWith, type Site } from './state.js';

const TERMS = /([^;|]+)\|([\da-f-]{36});/g;

export const propertyName = ({ InternalName, TypeAsString }: Column): string =>
  InternalName.replace(/^_/, 'OData__') + (/^(User|Lookup)/.test(TypeAsString) ? 'Id' : '');

/** What the REST API gives back for a form's text. Nothing if SharePoint would reject it. */
function parse(site: Site, column: Column, text: string): unknown {
  const type = column.TypeAsString;
  const all = (entries: unknown[]): unknown =>
    entries.includes(undefined)
      ? undefined
      : type.includes('Multi')
        ? entries
        : entries.length > 1
          ? undefined
          : (entries[0] ?? null);
  if (type.startsWith('User')) {
    const keys = JSON.parse(text || '[]') as { Key: string }[];
    return all(keys.map(({ Key }) => site.users.find(({ LoginName }) => LoginName === Key)?.Id));
  }
  if (text === '') return column.Required ? undefined : null;
  if (/Number|Currency/.test(type)) {
    const isNumber = new RegExp(`^-?\\d+([${site.decimalSeparator}]\\d+)?$`).test(text);
    return isNumber ? Number(text.replace(',', '.')) / (column.ShowAsPercentage ? 100 : 1) : undefined;
  }
  if (type === 'Boolean') return /^[01]$/.test(text) ? text === '1' : undefined;
  if (type === 'DateTime') {
    const date = DateTime.fromFormat(text, 'yyyy-MM-dd HH:mm:ss', { zone: site.timeZone.name });
    return date.toUTC().toISO({ suppressMilliseconds: true }) ?? undefined;
  }
  if (type.endsWith('Choice'))
    return all(text.split(';#').map((choice) => column.Choices?.find((known) => known === choice)));
  if (type.startsWith('Lookup')) {
    const { items } = listWith(site, column.LookupList?.slice(1, -1));
    const isWellFormed = (type === 'Lookup' ? /^\d+$/ : /^(\d+;#;#)+$/).test(text);
    return isWellFormed ? all((text.match(/\d+/g) ?? []).map((id) => items.get(Number(id))?.Id)) : undefined;
  }
  if (type === 'URL') {
    const [, url, Description] = /^(https?:(?:[^,]|,,)+), (.*)$/.exec(text) ?? [];
    return url && { Description, Url: url.replaceAll(',,', ',') };
  }
  if (type.startsWith('Taxonomy')) {
    // For a single term, the REST API has a number where the label belongs.
    const terms = [...text.matchAll(TERMS)].map(([, Label, TermGuid]) => ({
      Label: type.endsWith('Multi') ? Label : '7',
      TermGuid,
      WssId: 7,
    }));
    return text.replace(TERMS, '') === '' ? all(terms) : undefined;
  }
  if (column.RichText) return `<div class="ExternalClass5F2A">${text.replaceAll(':', '&#58;')}</div>`;
  return type === 'Text' && text.length > 255 ? undefined : text.trim().replaceAll('\r\n', '\n');
}

export interface Form {
  /** The reply's entry for each value. */
  results: object[];
  /** By internal name. */
  texts: Record<string, string>;
  /** By REST property. Nothing if any value was rejected, since SharePoint then saves none. */
  values?: Record<string, unknown>;
}

export function readForm(site: Site, list: List, body: Buffer, ItemId: number): Form {
  const { formValues } = JSON.parse(body.toString()) as {
    formValues: { FieldName: string; FieldValue: string }[];
  };
  const values: Record<string, unknown> = {};
  const results = formValues.map(({ FieldName, FieldValue }) => {
    const column = list.columns.find(({ InternalName }) => InternalName === FieldName);
    if (!column) throw new Fault(400, -2147024809);
    const HasException = (values[propertyName(column)] = parse(site, column, FieldValue)) === undefined;
    const [ErrorCode, ErrorMessage] = HasException ? [-2146232832, 'Ungültiger Wert.'] : [0, null];
    return { ErrorCode, ErrorMessage, FieldName, FieldValue, HasException, ItemId };
  });
  return {
    results,
    texts: Object.fromEntries(formValues.map(({ FieldName, FieldValue }) => [FieldName, FieldValue])),
    values: results.some(({ HasException }) => HasException) ? undefined : values,
  };
}

/** The list's validation rule and its unique columns, which SharePoint refuses with a 500. */
export function checkRules(list: List, item: Item): void {
  if (list.accepts?.(item) === false) throw new Fault(500, -2130575162, 'Der Preis ist zu hoch.');
  for (const name of list.columns.filter((column) => column.EnforceUniqueValues).map(propertyName)) {
    if ([...list.items.values()].some((other) => other.Id !== item.Id && other[name] === item[name]))
      throw new Fault(500, -2130575169, 'Doppelte Werte wurden gefunden.');
  }
}
