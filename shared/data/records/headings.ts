import { badInput } from '../../core/errors.js';
import { count, listing, quote, suggestion } from '../../core/wording.js';
import { isList, type JsonRecord, ownValueIgnoringCase } from '../json/value.js';
import { displayText } from '../values/display.js';

/** One heading for each column: by position from a list, by name from an object, else the column's name. */
export function headingsOf(names: string[], headers: string[] | JsonRecord | undefined): string[] {
  if (isList(headers) && headers.length > 0) {
    if (headers.length === names.length || names.length === 0) return headers;
    throw badInput(
      `"headers" has ${count(headers.length, 'heading')}, but the columns are ${listing(names)}. Give one for each.`,
      'headers',
    );
  }
  if (headers === undefined || isList(headers)) return names;

  const lowered = new Set(names.map((name) => name.toLowerCase()));
  const stray = Object.keys(headers).find((name) => !lowered.has(name.toLowerCase()));
  if (stray !== undefined && names.length > 0) {
    throw badInput(
      `"headers" names ${quote(stray)}, but the columns are ${listing(names)}.${suggestion(stray, names)}`,
      'headers',
    );
  }
  return names.map((name) => displayText(ownValueIgnoringCase(headers, name) ?? name));
}
