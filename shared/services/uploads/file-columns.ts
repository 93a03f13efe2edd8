import { Item } from '@pnp/sp/items/index.js';
import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import type { JsonRecord } from '../../data/json/value.js';
import { isConnectorField } from '../../data/values/display.js';
import type { Site } from '../sharepoint/client.js';
import { ColumnWriter } from '../sharepoint/column-writer.js';
import {
  type Column,
  findColumn,
  inColumn,
  readColumns,
  rejectionsIn,
  suggestColumn,
} from '../sharepoint/columns.js';
import { fileAt } from '../sharepoint/files.js';

/** Setting one of these would rename or move the file, past the rules for names and conflicts. */
const PLACE_COLUMNS = /^File(Leaf|Dir)?Ref$/;

/** Sets the columns of a library's files, by internal name or by title. */
export class FileColumns {
  readonly #writer: ColumnWriter;
  #columns?: Promise<Column[]>;

  constructor(
    private readonly site: Site,
    private readonly listId: string,
    warn: Warn,
  ) {
    this.#writer = new ColumnWriter(site, { warn, takesShownPercent: true });
  }

  /** Saves every value that SharePoint accepts, and returns a sentence for each that it does not. */
  async set(path: string, metadata: JsonRecord): Promise<string[]> {
    const columns = await (this.#columns ??= readColumns(this.site, this.listId));
    const rejections: string[] = [];
    const sentNames = new Map<string, string>();
    const texts = new Map<string, string>();
    for (const [name, value] of Object.entries(metadata)) {
      if (isConnectorField(name)) continue;
      try {
        const column = columnNamed(columns, name);
        texts.set(column.InternalName, await this.#writer.for(column, [value])(value));
        sentNames.set(column.InternalName, name);
      } catch (error) {
        if (expected(error).isTransient) throw error;
        rejections.push(inColumn(name, expected(error).message));
      }
    }

    // One bad value makes SharePoint save none, so the others are sent again without it.
    while (texts.size > 0) {
      const values = [...texts].map(([FieldName, FieldValue]) => ({ FieldName, FieldValue }));
      const results = await Item(fileAt(this.site, path), 'ListItemAllFields').validateUpdateListItem(
        values,
        true,
      );
      rejections.push(...rejectionsIn(results, sentNames));
      for (const { FieldName = '', HasException } of results) if (HasException) texts.delete(FieldName);
      if (texts.size === values.length) break;
    }
    return rejections;
  }
}

function columnNamed(columns: Column[], name: string): Column {
  const found = findColumn(columns, name);
  if (!found) throw badInput(`The library has no such column.${suggestColumn(columns, name)}`);
  if (PLACE_COLUMNS.test(found.InternalName))
    throw badInput('It is the name or place of the file. Use "fileName" or "folder" for that.');
  return found;
}
