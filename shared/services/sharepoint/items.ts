import type { JsonRecord } from '../../data/json/value.js';
import type { Site } from './client.js';

export type Item = JsonRecord & { Id: number };

/** The most that SharePoint gives in one page. */
const PAGE = 5000;

/** Every item of a list, with those properties. A filter would fail past 5,000 items, so there is none. */
export function readItems({ web }: Site, listId: string, properties: string[]): Promise<Item[]> {
  return web.lists
    .getById(listId)
    .items.select(...new Set(['Id', ...properties]))
    .top(PAGE)<Item[]>();
}

/** What the REST API calls a column. */
export function propertyOf(internalName: string): string {
  return internalName.startsWith('_') ? `OData_${internalName}` : internalName;
}
