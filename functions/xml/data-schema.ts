import { expected } from '../../shared/core/errors.js';
import { userCode } from '../../shared/core/worker-pool.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'xml/data-schema',
  role: 'internal',
  id: 'GetXmlDataSchema',
  summary: 'Describe the data of an XML file',
  description: 'The flow designer calls this to offer the fields of a schema as named outputs of Parse XML.',
  input: { schema: input.anything('Schema', 'The schema, as given to Parse XML.').optional() },
  output: { schema: output.anything('Schema', 'The JSON Schema of the data.') },
  example: {
    schema: '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="qty" type="int"/></schema>',
  },
  async run({ schema }, { warn }) {
    // The designer also asks while the schema is missing, half typed, or still an expression.
    if (typeof schema !== 'string' || !/^\s*</.test(schema)) return { schema: {} };
    try {
      return { schema: await userCode.run('outlineSchema', schema, { what: 'The schema' }) };
    } catch (error) {
      warn(expected(error).message);
      return { schema: {} };
    }
  },
});
