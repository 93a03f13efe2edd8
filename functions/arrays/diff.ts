import { diffItems } from '../../shared/data/records/diff.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { ignoreCase } from '../declarations/lists.js';

export default defineOperation({
  route: 'arrays/diff',
  id: 'DiffArrays',
  summary: 'Compare two lists',
  description:
    'Says what to create, update and delete in the target so that it matches the source. One instant in two ' +
    'spellings is no change, and nor is text against the number, yes/no, choice or person that it spells.',
  input: {
    source: input.list('Source', 'The list as it should be, such as the rows of a CSV file.'),
    target: input.list('Target', 'The list as it is, such as the items of a SharePoint list.'),
    key: input.requiredNames(
      'Key',
      'The fields that identify an item. No two items of a list may share them.',
    ),
    targetKey: input.names('Target key', 'The key fields of the target, if they have other names.'),
    compare: input.names('Compare', 'The fields to compare. Leave empty for all that both lists have.'),
    targetCompare: input
      .names('Target fields', 'The same fields in the target, if they have other names.')
      .advanced(),
    ignoreCase,
    locale: input.locale('How numbers and dates held as text are written.'),
    timeZone: input.timeZone('Time zone', 'The time zone of dates that name none.').default('UTC').advanced(),
  },
  output: {
    added: output.items('Added', 'The source items that the target lacks.'),
    removed: output.items('Removed', 'The target items that the source lacks.'),
    changed: output.records('Changed', 'The items that differ.', {
      source: output.anything('Source item', 'The item as it should be.'),
      target: output.anything('Target item', 'The item as it is, with its ID.'),
      fields: output.texts('Fields', 'The fields that differ, by their names in the source.'),
    }),
    unchangedCount: output.integer('Unchanged', 'How many items are the same in both.'),
  },
  example: {
    source: [
      { Sku: 'A-1', Price: '5.0' },
      { Sku: 'B-2', Price: '12.50' },
    ],
    target: [
      { ID: 1, Sku: 'A-1', Price: 5 },
      { ID: 2, Sku: 'B-2', Price: 11 },
      { ID: 3, Sku: 'C-3', Price: 8 },
    ],
    key: 'Sku',
  },
  run: (request, { warn }) => diffItems(request, warn),
});
