import { splitDuplicates } from '../../shared/data/records/distinct.js';
import { typedFields } from '../../shared/data/records/field-list.js';
import { WHOLE_ITEM } from '../../shared/data/records/fields.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { keyInputs } from '../declarations/lists.js';

export default defineOperation({
  route: 'arrays/distinct',
  id: 'DistinctArray',
  summary: 'Remove duplicates from a list',
  description: 'Keeps the first item with each key, and gives the later ones as a list of their own.',
  input: {
    items: input.list('Items', 'The list to look through.'),
    by: input.names(
      'Compare by',
      'The fields that make two items the same. Leave empty to compare whole items.',
    ),
    ...keyInputs,
  },
  output: {
    items: output.items('Items', 'The first item with each key.'),
    duplicates: output.items('Duplicates', 'The items that were taken out.'),
  },
  example: {
    items: [{ Email: 'ann@example.com' }, { Email: 'Ann@Example.com' }],
    by: 'Email',
    ignoreCase: true,
  },
  run: ({ items, by, ...options }, { warn }) =>
    splitDuplicates(items, by ? typedFields(by, items, 'by', warn) : [WHOLE_ITEM], { ...options, warn }),
});
