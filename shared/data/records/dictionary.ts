import { checkResultItems } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { count } from '../../core/wording.js';
import { type JsonRecord, setOwn } from '../json/value.js';
import { displayText } from '../values/display.js';
import { typedFields } from './field-list.js';
import { findField, WHOLE_ITEM } from './fields.js';
import { plainValue, uniquePositions } from './keys.js';

/** Items, or one field of each, under their keys. A key of several fields is written as a JSON list. */
export function buildDictionary(
  items: unknown[],
  key: string[],
  value: string | undefined,
  warn: Warn,
): JsonRecord {
  checkResultItems(items.length);
  const fields = typedFields(key, items, 'key');
  const { get } = value === undefined ? WHOLE_ITEM : findField(items, value, 'value');
  const keys = items.map((item) => {
    const parts = fields.map((field) => displayText(plainValue(field.get(item))));
    return parts.length > 1 && parts.some(Boolean) ? JSON.stringify(parts) : parts.join('');
  });

  const positions = uniquePositions(keys, items, fields, 'items');
  if (positions.size < items.length)
    warn(`${count(items.length - positions.size, 'item')} had an empty key and got no entry.`);
  const dictionary: JsonRecord = {};
  for (const [text, position] of positions) setOwn(dictionary, text, get(items[position]) ?? null);
  return dictionary;
}
