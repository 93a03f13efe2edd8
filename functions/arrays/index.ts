import { buildDictionary } from '../../shared/data/records/dictionary.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { keyInputs } from '../declarations/lists.js';

export default defineOperation({
  route: 'arrays/index',
  id: 'IndexArray',
  summary: 'Make a lookup dictionary',
  description:
    "Puts each item under its key, so that an expression such as dictionary?['A-1'] finds it without a loop.",
  input: {
    items: input.list('Items', 'The list to index.'),
    key: input.requiredNames(
      'Key',
      'The field to look items up by. Several fields give keys such as ["A-1","Red"].',
    ),
    value: input.text('Value', 'The field to keep. Leave empty for the whole item.').optional(),
    ...keyInputs,
  },
  output: { dictionary: output.anything('Dictionary', 'An object with one entry for each key.') },
  example: {
    items: [
      { Sku: 'A-1', Price: 5 },
      { Sku: '3" pipe', Price: 12.5 },
    ],
    key: 'Sku',
    value: 'Price',
  },
  run: ({ items, key, value, ...options }, { warn }) => ({
    dictionary: buildDictionary(items, key, value, { ...options, warn }),
  }),
});
