import { fileWork } from '../../shared/core/worker-pool.js';
import { xmlText } from '../../shared/formats/xml/text.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { includes, schemaFiles, xmlFile } from '../declarations/xml.js';

export default defineOperation({
  route: 'xml/validate',
  id: 'ValidateXml',
  summary: 'Validate XML',
  description:
    'Checks an XML file against a schema (XSD 1.0), and lists what does not fit, with its line and path.',
  input: { file: xmlFile, schema: input.source('Schema', 'The XSD file, or its text.'), includes },
  bodyInput: 'file',
  output: {
    isValid: output.boolean('Is valid', 'Whether the file fits the schema.'),
    errors: output.records('Errors', 'What does not fit, in the order of the file.', {
      line: output.integer('Line', 'The line of the file.'),
      path: output.text('Path', 'The element or the attribute, such as /order/line[2]/@sku.'),
      message: output.text('Message', 'What is wrong there.'),
    }),
  },
  example: {
    file: '<qty>two</qty>',
    schema: '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="qty" type="decimal"/></schema>',
  },
  async run({ file, schema, includes }, { warn }) {
    const job = { text: await xmlText(file, warn), ...(await schemaFiles(schema, includes, warn)) };
    return fileWork.run('validateXml', job, { what: 'The file', warn });
  },
});
