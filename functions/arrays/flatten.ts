import { LIMITS } from '../../shared/core/limits.js';
import { flattenItems } from '../../shared/data/records/flatten.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'arrays/flatten',
  id: 'FlattenArray',
  summary: 'Flatten nested lists',
  description: 'Makes one list from a list of lists, or from a list that each item holds.',
  input: {
    items: input.nestedList('Items', 'The list to flatten.'),
    field: input.text('Field', 'The field that holds the nested list of each item.').optional(),
    keep: input
      .names('Keep', 'Fields of each item to copy onto its nested items, such as an order number.')
      .advanced(),
    depth: input
      .integer('Depth', 'How many levels of lists to open.', 1, LIMITS.nesting)
      .default(1)
      .advanced(),
  },
  output: { items: output.items('Items', 'The flat list.') },
  example: {
    items: [
      { Order: 1001, Lines: [{ Sku: 'A-1' }, { Sku: 'B-2' }] },
      { Order: 1002, Lines: [{ Sku: 'C-3' }] },
    ],
    field: 'Lines',
    keep: 'Order',
  },
  run: ({ items, ...options }, { warn }) => ({ items: flattenItems(items, options, warn) }),
});
