import { parseCsv } from '../../shared/formats/csv/parse.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { delimiterInput } from '../declarations/csv.js';
import {
  hasHeader,
  paging,
  pickedColumns,
  rowsOutput,
  schemaLookup,
  tableOutputs,
} from '../declarations/rows.js';

export default defineOperation({
  route: 'csv/parse',
  id: 'ParseCsv',
  summary: 'Read a CSV file',
  description:
    'Turns a CSV file into rows. The encoding, the delimiter, the line ends and title lines above the header are ' +
    'detected. Values stay text, as typed, unless you give a column a type.',
  input: {
    file: input.textFile('File', 'The content of the CSV file, or its text.'),
    columns: pickedColumns,
    hasHeader,
    locale: input.locale('How numbers and dates in the file are written, and the language of its text.'),
    inferTypes: input
      .boolean('Infer types', 'Give a column a type when every value fits it without loss.')
      .default(false)
      .advanced(),
    trim: input.boolean('Trim', 'Remove the spaces around each value.').default(false).advanced(),
    delimiter: delimiterInput('The sign between cells, or the word tab. Leave empty to detect it.')
      .optional()
      .advanced(),
    quote: input
      .choice('Quote', 'The sign around cells. Leave empty to detect it.', ['"', "'"])
      .optional()
      .advanced(),
    encoding: input
      .text('Encoding', 'Such as utf-8 or windows-1252. Leave empty to detect it.')
      .optional()
      .advanced(),
    skipRows: input
      .integer('Skip lines', 'The number of lines above the header. Leave empty to detect them.', 0)
      .optional()
      .advanced(),
    ...paging,
  },
  bodyInput: 'file',
  output: {
    rows: rowsOutput(schemaLookup('GetCsvRowSchema', ['columns', 'inferTypes'])),
    ...tableOutputs,
    delimiter: output.text('Delimiter', 'The delimiter that was used.'),
    encoding: output.text('Encoding', 'The encoding that was used.'),
  },
  example: {
    file: 'Name;Price;Due\nPipe;1.234,50;23.05.2024\nValve;12,00;03.06.2024',
    columns: 'Name, Price:number, Due:date',
  },
  run: ({ file, ...options }, { warn }) => parseCsv(file, options, warn),
});
