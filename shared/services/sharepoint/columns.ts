import { Item } from '@pnp/sp/items/index.js';
import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote, suggestion } from '../../core/wording.js';
import type { JsonRecord } from '../../data/json/value.js';
import type { Site } from './client.js';
import { ColumnText } from './column-text.js';
import { fileAt } from './files.js';
import { sameName } from './lists.js';

interface Column {
  InternalName: string;
  Title: string;
  TypeAsString: string;
  ReadOnlyField?: boolean;
  Hidden?: boolean;
}

interface FormValue {
  FieldName: string;
  FieldValue: string;
}

/** Setting one of these would rename or move the file, past the rules for names and conflicts. */
const PLACE_COLUMNS = /^File(Leaf|Dir)?Ref$/;

/** Sets the columns of a library's files, by internal name or by title. */
export class Columns {
  readonly #text: ColumnText;
  #columns?: Promise<Column[]>;

  constructor(
    private readonly site: Site,
    private readonly listId: string,
    warn: Warn,
  ) {
    this.#text = new ColumnText(site, warn);
  }

  /** Saves every value that SharePoint accepts, and returns a sentence for each that it does not. */
  async set(path: string, metadata: JsonRecord): Promise<string[]> {
    const columns = await (this.#columns ??= this.#read());
    const rejections: string[] = [];
    const sentNames = new Map<string, string>();
    let values: FormValue[] = [];
    for (const [name, value] of Object.entries(metadata)) {
      try {
        const { InternalName, TypeAsString } = findColumn(columns, name);
        const FieldValue = await this.#text.write(value, TypeAsString);
        sentNames.set(InternalName, name);
        values = [
          ...values.filter(({ FieldName }) => FieldName !== InternalName),
          { FieldName: InternalName, FieldValue },
        ];
      } catch (error) {
        if (expected(error).status !== 400) throw error;
        rejections.push(`Column ${quote(name)}: ${expected(error).message}`);
      }
    }

    // One bad value makes SharePoint save none, so the others are sent again without it.
    while (values.length > 0) {
      const results = await Item(fileAt(this.site, path), 'ListItemAllFields').validateUpdateListItem(
        values,
        true,
      );
      const rejected = results.filter(({ HasException }) => HasException);
      for (const { FieldName = '', ErrorMessage } of rejected) {
        rejections.push(
          `Column ${quote(sentNames.get(FieldName) ?? FieldName)}: ${ErrorMessage ?? 'SharePoint does not accept the value.'}`,
        );
      }
      const rest = values.filter(
        ({ FieldName }) => !rejected.some((result) => result.FieldName === FieldName),
      );
      values = rest.length < values.length ? rest : [];
    }
    return rejections;
  }

  #read(): Promise<Column[]> {
    return this.site.web.lists
      .getById(this.listId)
      .fields.select('InternalName', 'Title', 'TypeAsString', 'ReadOnlyField', 'Hidden')<Column[]>();
  }
}

function findColumn(columns: Column[], name: string): Column {
  const editable = columns.filter(({ ReadOnlyField, Hidden }) => !ReadOnlyField && !Hidden);
  const found =
    editable.find(({ InternalName }) => InternalName === name) ??
    editable.find(({ Title }) => sameName(Title, name.trim())) ??
    columns.find(({ InternalName }) => sameName(InternalName, name.trim()));
  if (!found)
    throw badInput(
      `The library has no such column.${suggestion(
        name,
        editable.map(({ Title }) => Title),
      )}`,
    );
  if (PLACE_COLUMNS.test(found.InternalName))
    throw badInput('It is the name or place of the file. Use "fileName" or "folder" for that.');
  return found;
}
