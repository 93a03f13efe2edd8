import { readColumnList } from '../../shared/formats/csv/columns.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

const ID = 'GetCsvRowSchema';
const JSON_TYPES = {
  text: 'string',
  number: 'number',
  money: 'number',
  boolean: 'boolean',
  date: 'string',
  time: 'string',
  link: 'string',
};

/** Makes the flow designer ask this operation what a row holds. It reads one or the other, by its version. */
export const ROW_SCHEMA_LOOKUP = {
  'x-ms-dynamic-schema': {
    operationId: ID,
    parameters: { columns: { parameter: 'columns' } },
    'value-path': 'schema',
  },
  'x-ms-dynamic-properties': {
    operationId: ID,
    parameters: { columns: { parameterReference: 'body/columns' } },
    itemValuePath: 'schema',
  },
};

export default defineOperation({
  route: 'csv/row-schema',
  method: 'GET',
  role: 'internal',
  id: ID,
  summary: 'Describe the rows of a CSV file',
  description:
    'The flow designer calls this to offer each column of Read a CSV file as a named, typed output.',
  input: { columns: input.names('Columns', 'The columns, as given to Read a CSV file.') },
  output: { schema: output.anything('Schema', 'The JSON Schema of one row.') },
  example: { columns: 'Name, Price:number' },
  run({ columns = [] }) {
    const properties = readColumnList(columns).map(({ name, suffix = 'text' }): [string, object] => [
      name,
      {
        type: JSON_TYPES[suffix],
        title: name,
        'x-ms-summary': name,
        description: `The ${suffix} in the column ${name}.`,
      },
    ]);
    return { schema: { type: 'object', properties: Object.fromEntries(properties) } };
  },
});
