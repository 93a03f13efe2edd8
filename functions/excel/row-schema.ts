import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { rowSchema } from '../declarations/rows.js';

export default defineOperation({
  route: 'excel/row-schema',
  method: 'GET',
  role: 'internal',
  id: 'GetExcelRowSchema',
  summary: 'Describe the rows of a workbook',
  description:
    'The flow designer calls this to offer each column of Read an Excel workbook as a named, typed output.',
  input: {
    columns: input.names('Columns', 'The columns, as given to Read an Excel workbook.'),
    asText: input.boolean('As text', 'As given to Read an Excel workbook.').default(false),
  },
  output: { schema: output.anything('Schema', 'The JSON Schema of one row.') },
  example: { columns: 'Item, Price:number' },
  run: ({ columns = [], asText }) => ({ schema: rowSchema(columns, !asText) }),
});
