import { checkResultItems } from '../../core/limits.js';
import { count } from '../../core/wording.js';
import { type JsonRecord, setOwn } from '../json/value.js';
import { addressOf, displayText } from '../values/display.js';
import { typedFields } from './field-list.js';
import { findField, WHOLE_ITEM } from './fields.js';
import { BETWEEN_FIELDS, itemKeys, type KeyOptions, uniquePositions } from './keys.js';
import { warnOfNearKeys } from './near-keys.js';

/** Items, or one field of each, under their keys. A key of several fields is written as a JSON list. */
export function buildDictionary(
  items: unknown[],
  key: string[],
  value: string | undefined,
  options: KeyOptions,
): JsonRecord {
  const { warn } = options;
  checkResultItems(items.length);
  const fields = typedFields(key, items, 'key');
  const { get } = value === undefined ? WHOLE_ITEM : findField(items, value, 'value', warn);
  const keys = itemKeys(items, fields, options);
  const positions = uniquePositions(keys, items, fields, 'items');
  warnOfNearKeys(positions, warn);
  if (positions.size < items.length)
    warn(`${count(items.length - positions.size, 'item')} had an empty key and got no entry.`);

  const dictionary: JsonRecord = {};
  for (const [identity, position] of positions) {
    const typed = identity.split(BETWEEN_FIELDS);
    const parts = fields.map((field, index) => {
      const sent = field.get(items[position]);
      return field.suffix && field.suffix !== 'text'
        ? (typed[index] ?? '')
        : (addressOf(sent) ?? displayText(sent));
    });
    setOwn(
      dictionary,
      parts.length > 1 ? JSON.stringify(parts) : parts.join(''),
      get(items[position]) ?? null,
    );
  }
  return dictionary;
}
