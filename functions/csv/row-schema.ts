import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { rowSchema } from '../declarations/rows.js';

export default defineOperation({
  route: 'csv/row-schema',
  method: 'GET',
  role: 'internal',
  id: 'GetCsvRowSchema',
  summary: 'Describe the rows of a CSV file',
  description:
    'The flow designer calls this to offer each column of Read a CSV file as a named, typed output.',
  input: {
    columns: input.names('Columns', 'The columns, as given to Read a CSV file.'),
    inferTypes: input.boolean('Infer types', 'As given to Read a CSV file.').default(false),
  },
  output: { schema: output.anything('Schema', 'The JSON Schema of one row.') },
  example: { columns: 'Name, Price:number' },
  run: ({ columns = [], inferTypes }) => ({ schema: rowSchema(columns, inferTypes) }),
});
