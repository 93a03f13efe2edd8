import { checkResultItems } from '../../core/limits.js';
import type { JsonRecord } from '../json/value.js';
import { displayText } from '../values/display.js';
import type { ListedField } from './field-list.js';
import { combinations, combineKeys, keyEntries, type KeyOptions, keyReader } from './keys.js';
import { warnOfNearKeys } from './near-keys.js';

export interface Group {
  /** The key as a reader would write it. */
  key: string;
  /** Each key field's value, as the group's first item has it. */
  keys: JsonRecord;
  /** The positions of its items. */
  members: number[];
}

/** Groups in first-seen order. An item whose key is a list joins the group of each entry. */
export function groupItems(items: unknown[], fields: ListedField[], options: KeyOptions): Group[] {
  if (fields.length === 0) return [{ key: '', keys: {}, members: items.map((_, position) => position) }];
  const readers = fields.map((field) => keyReader(items, field, options));
  const groups = new Map<string, Group>();
  let memberships = 0;

  items.forEach((item, position) => {
    for (const values of combinations(fields.map(({ get }) => keyEntries(get(item))))) {
      checkResultItems(++memberships);
      const parts = readers.map((read, index) => read(values[index], position));
      const identity = combineKeys(parts);
      const group = groups.get(identity);
      if (!group) {
        // The first item's time of day says nothing of the others in its day.
        const shown = fields.map(({ suffix }, index) =>
          suffix === 'date' ? parts[index] || null : values[index],
        );
        const keys = Object.fromEntries(fields.map(({ name }, index) => [name, shown[index] ?? null]));
        groups.set(identity, { key: shown.map(displayText).join(', '), keys, members: [position] });
      } else if (group.members.at(-1) !== position) {
        group.members.push(position);
      }
    }
  });
  warnOfNearKeys(groups, options.warn);
  return [...groups.values()];
}
