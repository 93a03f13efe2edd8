import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'xml/parse',
  id: 'ParseXml',
  summary: 'Parse XML',
  description:
    'Turns XML into JSON. Names keep their prefixes, attributes are @name, text beside them is #text, and every ' +
    'value is text. An element that repeats anywhere in the file is a list everywhere in it.',
  input: {
    file: input.textFile('XML', 'The XML file, or its text.'),
    arrays: input.names(
      'Always lists',
      'Elements, by name or path, that are lists even when they occur once.',
    ),
  },
  bodyInput: 'file',
  output: { data: output.anything('Data', 'The document, under the name of its outermost element.') },
  example: { file: '<order id="7"><line sku="A-1">Gloves</line></order>', arrays: 'line' },
  async run({ file, arrays }, { warn }) {
    const { parseXml } = await import('../../shared/formats/xml/parse.js');
    return { data: await parseXml(file, arrays, warn) };
  },
});
