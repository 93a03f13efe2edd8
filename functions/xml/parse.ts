import { fileWork } from '../../shared/core/worker-pool.js';
import { xmlText } from '../../shared/formats/xml/text.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { schemaLookup } from '../declarations/rows.js';
import { includes, schemaFiles, xmlFile } from '../declarations/xml.js';

export default defineOperation({
  route: 'xml/parse',
  id: 'ParseXml',
  summary: 'Parse XML',
  description:
    'Turns XML into JSON. Names keep their prefixes, attributes are @name, text beside them is #text, and every ' +
    'value is text. With a schema, names lose their prefixes, and lists, numbers and booleans are as it says.',
  input: {
    file: xmlFile,
    arrays: input.names(
      'Always lists',
      'Elements, by name or path, that are lists even when they occur once.',
    ),
    schema: input
      .source(
        'Schema',
        'The XSD file, or its text, that the XML must fit. Typed in as text, it gives named outputs.',
      )
      .optional(),
    includes,
  },
  bodyInput: 'file',
  output: {
    data: output.anything(
      'Data',
      'The document, under the name of its outermost element.',
      schemaLookup('GetXmlDataSchema', ['schema']),
    ),
  },
  example: { file: '<order id="7"><line sku="A-1">Gloves</line></order>', arrays: 'line' },
  async run({ file, arrays, schema, includes }, { warn }) {
    const text = await xmlText(file, warn);
    if (schema !== undefined) {
      const job = { text, arrays, ...(await schemaFiles(schema, includes, warn)) };
      return { data: await fileWork.run('parseBySchema', job, { what: 'The file', warn }) };
    }
    const { parseXml } = await import('../../shared/formats/xml/parse.js');
    return { data: parseXml(text, arrays, warn) };
  },
});
