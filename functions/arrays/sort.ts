import { checkResultItems } from '../../shared/core/limits.js';
import { itemsAt } from '../../shared/data/json/sent-items.js';
import { sortedIndexes } from '../../shared/data/records/sort.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'arrays/sort',
  id: 'SortArray',
  summary: 'Sort a list',
  description:
    'Sorts by one or more fields. Each is sorted as what its values are: numbers, dates, times, or text in natural ' +
    'order (Item 2 before Item 10). Equal items keep their order, and empty values go last.',
  input: {
    items: input.list('Items', 'The list to sort.'),
    by: input.names(
      'Sort by',
      'Fields, such as: Dept, Due:date desc. Leave empty for a list of plain values.',
    ),
    direction: input
      .choice('Direction', 'The direction for fields that do not name their own.', ['asc', 'desc'], {
        ascending: 'asc',
        descending: 'desc',
      })
      .default('asc'),
    locale: input.locale('The alphabet to sort by, and how numbers and dates are written.'),
    limit: input.integer('Limit', 'Return only this many items from the top.', 0).optional().advanced(),
  },
  copiesItems: true,
  output: { items: output.items('Items', 'The sorted list.') },
  example: {
    items: [
      { Dept: 'Sales', Due: '2024-05-03' },
      { Dept: 'Legal', Due: '2024-01-15' },
      { Dept: 'Sales', Due: '2024-11-20' },
    ],
    by: 'Dept, Due desc',
  },
  run({ items, limit = Infinity, ...options }, { warn }) {
    checkResultItems(Math.min(items.length, limit));
    return { items: itemsAt(items, sortedIndexes(items, options, warn).subarray(0, limit)) };
  },
});
