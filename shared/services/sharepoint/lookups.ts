import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { isRecord } from '../../data/json/value.js';
import { foldName, valueFor } from '../../data/records/names.js';
import { displayText } from '../../data/values/display.js';
import type { Site } from './client.js';
import type { Column } from './columns.js';
import { propertyOf, readItems } from './items.js';
import { unlessRefused } from './refusals.js';

interface Targets {
  ids: Set<number>;
  idsByText: Map<string, number[]>;
}

/** The id in a lookup or person value. A record for a choice that nobody made has 0 or -1 there. */
export function idIn(value: unknown): number | undefined {
  const id = Number(
    isRecord(value)
      ? (valueFor(value, 'LookupId') ?? valueFor(value, 'Id'))
      : typeof value === 'number' && value,
  );
  return Number.isInteger(id) && id > 0 ? id : undefined;
}

/** Finds the items that lookup values point to, reading each list once if it must. */
export class Lookups {
  readonly #targets = new Map<string, Promise<Targets | undefined>>();

  constructor(
    private readonly site: Site,
    private readonly warn: Warn,
  ) {}

  /** From a lookup value, an id, or the text of the item. */
  async idOf(value: unknown, column: Column): Promise<number> {
    const id = idIn(value);
    if (id !== undefined) return id;
    const text = displayText(value).trim();
    const asId = typeof value === 'string' && /^[1-9]\d{0,9}$/.test(text) ? Number(text) : undefined;
    const targets = await this.#targetsOf(column);
    const [match, second] = targets?.idsByText.get(foldName(text)) ?? [];

    if (asId !== undefined && (match === undefined || targets?.ids.has(asId))) {
      if (match !== undefined && match !== asId)
        this.warn(
          `${quote(text)} was taken as an id for ${quote(column.Title)}, but is also an item's text. For that item, send {"Value": "${text}"}.`,
        );
      return asId;
    }
    if (match !== undefined && second === undefined) return match;
    const fault = match === undefined ? 'No item' : 'More than one item';
    throw badInput(
      `${fault} of the list that it looks up is called ${quote(text)}. Check the text, or give the item's id.`,
    );
  }

  #targetsOf({ LookupList, LookupField = 'Title' }: Column): Promise<Targets | undefined> {
    const key = `${String(LookupList)} ${LookupField}`;
    const targets =
      this.#targets.get(key) ?? this.#read(LookupList?.replace(/[{}]/g, ''), propertyOf(LookupField));
    this.#targets.set(key, targets);
    return targets;
  }

  async #read(listId: string | undefined, field: string): Promise<Targets | undefined> {
    const items = listId ? await readItems(this.site, listId, [field]).catch(unlessRefused) : undefined;
    if (!items) return undefined;
    const idsByText = new Map<string, number[]>();
    for (const item of items) {
      const text = foldName(displayText(item[field]));
      if (!idsByText.get(text)?.push(item.Id)) idsByText.set(text, [item.Id]);
    }
    return { ids: new Set(items.map(({ Id }) => Id)), idsByText };
  }
}
