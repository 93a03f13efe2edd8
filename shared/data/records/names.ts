import { distance } from 'fastest-levenshtein';
import type { JsonRecord } from '../json/value.js';

const MOST_REMEMBERED = 10_000;
const LONGEST_REMEMBERED = 200;
const folded = new Map<string, string>();

/** A name as people know it, from the way SharePoint and Excel encode it: `Due_x0020_Date`, `OData__x0032_024`. */
export function decodeName(name: string): string {
  return name
    .replace(/^OData_(?=_)/, '')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The same for every spelling of a name: in any letter case, spacing or encoding. */
export function foldName(name: string): string {
  let result = folded.get(name);
  if (result === undefined) {
    result = decodeName(name).normalize().replace(/\s+/g, ' ').trim().toLowerCase();
    if (folded.size >= MOST_REMEMBERED) folded.clear();
    if (name.length <= LONGEST_REMEMBERED) folded.set(name, result);
  }
  return result;
}

/** The record's own key for a name: the exact one, else another spelling of it. */
export function keyFor(record: JsonRecord, name: string): string | undefined {
  if (Object.hasOwn(record, name)) return name;
  const wanted = foldName(name);
  return Object.keys(record).find((key) => foldName(key) === wanted);
}

/** Whether a name looks like a slip for another. Phone2 beside Phone1 is a column of its own. */
export function isNearMiss(typed: string, known: string): boolean {
  const [a = '', b = ''] = [typed, known].map((name) => foldName(name.slice(0, 100)).replace(/[\s_-]/g, ''));
  if (a === b) return true;
  if (a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  const [edits, length] = [distance(a, b), Math.max(a.length, b.length)];
  const letters = (name: string): string => name.split('').sort().join('');
  return (edits === 1 && length > 3) || (edits === 2 && (length > 8 || letters(a) === letters(b)));
}

export function valueFor(record: JsonRecord, name: string): unknown {
  const key = keyFor(record, name);
  return key === undefined ? undefined : record[key];
}
