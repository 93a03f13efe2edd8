import { userCode } from '../../shared/core/worker-pool.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'json/transform',
  id: 'TransformJson',
  summary: 'Transform JSON',
  description:
    'Picks, reshapes and calculates with a JSONata expression. As everywhere in JSONata, a list of one becomes ' +
    'its item unless the expression is in square brackets.',
  input: {
    data: input.anything('Data', 'The object or list to work on.'),
    expression: input.text('Expression', 'A JSONata expression, such as: $sum(orders.(Quantity * Price))'),
  },
  output: { result: output.anything('Result', 'What the expression gives, or null if it finds nothing.') },
  example: {
    data: {
      orders: [
        { Quantity: 10, Price: 100 },
        { Quantity: 3, Price: 19.9 },
      ],
    },
    expression: '{"lines": [orders.(Quantity * Price)], "total": $sum(orders.(Quantity * Price))}',
  },
  run: async (job, { warn }) => ({
    result: await userCode.run('transformJson', job, { what: 'The expression', field: 'expression', warn }),
  }),
});
