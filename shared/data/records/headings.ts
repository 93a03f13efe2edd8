import { badInput } from '../../core/errors.js';
import { count, listing, quote, suggestion } from '../../core/wording.js';
import { isList, type JsonRecord } from '../json/value.js';
import { displayText } from '../values/display.js';
import { foldName, valueFor } from './names.js';

/** One heading for each column: by position from a list, by name from an object, else the column's name. */
export function headingsOf(
  names: string[],
  headers: string[] | JsonRecord | undefined,
  show = (name: string): string => name,
): string[] {
  if (isList(headers) && headers.length > 0) {
    if (headers.length === names.length || names.length === 0) return headers;
    throw badInput(
      `"headers" has ${count(headers.length, 'heading')}, but the columns are ${listing(names)}. Give one for each.`,
      'headers',
    );
  }
  if (headers === undefined || isList(headers)) return names.map((name) => show(name));

  const folded = new Set(names.map(foldName));
  const stray = Object.keys(headers).find((name) => !folded.has(foldName(name)));
  if (stray !== undefined && names.length > 0) {
    throw badInput(
      `"headers" names ${quote(stray)}, but the columns are ${listing(names)}.${suggestion(stray, names)}`,
      'headers',
    );
  }
  return names.map((name) => displayText(valueFor(headers, name) ?? show(name)));
}
