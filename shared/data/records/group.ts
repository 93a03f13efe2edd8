import { checkResultItems } from '../../core/limits.js';
import { isRecord, type JsonRecord, unwrapList } from '../json/value.js';
import { addressOf, displayText } from '../values/display.js';
import type { Field } from './fields.js';
import { combineKeys, keyOf } from './keys.js';

export interface Group {
  /** The key as a reader would write it. */
  key: string;
  /** Each key field's value, as the group's first item has it. */
  keys: JsonRecord;
  /** The positions of its items. */
  members: number[];
}

/** Groups in first-seen order. An item whose key is a list joins the group of each entry. */
export function groupItems(items: unknown[], fields: Field[], ignoreCase: boolean): Group[] {
  if (fields.length === 0) return [{ key: '', keys: {}, members: items.map((_, position) => position) }];

  const groups = new Map<string, Group>();
  let memberships = 0;
  items.forEach((item, position) => {
    const choices = fields.map(({ get }) => entriesOf(get(item)));
    memberships += choices.reduce((product, { length }) => product * length, 1);
    checkResultItems(memberships);

    for (const values of combinations(choices)) {
      // Two people may share a name, and one person's details may differ between items.
      const identity = combineKeys(
        values.map((value) => keyOf(addressOf(value)?.toLowerCase() ?? value, ignoreCase)),
      );
      const group = groups.get(identity);
      if (!group) {
        const keys = Object.fromEntries(fields.map(({ name }, index) => [name, values[index] ?? null]));
        groups.set(identity, { key: values.map(displayText).join(', '), keys, members: [position] });
      } else if (group.members.at(-1) !== position) {
        group.members.push(position);
      }
    }
  });
  return [...groups.values()];
}

function entriesOf(value: unknown): unknown[] {
  const entries = isRecord(value) && !('results' in value) ? undefined : unwrapList(value);
  if (!entries) return [value];
  return entries.length > 0 ? entries : [null];
}

function combinations(choices: unknown[][]): unknown[][] {
  if (choices.every(({ length }) => length === 1)) return [choices.map(([only]) => only)];
  return choices.reduce<unknown[][]>(
    (sofar, values) => sofar.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
}
