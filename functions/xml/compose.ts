import { fileResult } from '../../shared/data/content/content-type.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'xml/compose',
  id: 'ComposeXml',
  summary: 'Compose XML',
  description:
    'Turns JSON into an XML file in any encoding. A list repeats its element, @name is an attribute and #text is text.',
  input: {
    data: input.record('Data', 'An object with one field, the outermost element.'),
    encoding: input
      .text('Encoding', 'The encoding of the file, such as utf-8, ISO-8859-1 or Shift-JIS.')
      .default('utf-8'),
    fileName: input.text('File name', 'The name to give the file.').default('data.xml').advanced(),
  },
  output: { text: output.text('Text', 'The XML as text.'), ...output.file },
  example: { data: { order: { '@id': 7, line: ['Gloves', 'Nuts & bolts'] } }, encoding: 'ISO-8859-1' },
  async run({ data, encoding, fileName }) {
    const { composeXml } = await import('../../shared/formats/xml/compose.js');
    const { text, bytes, charset } = await composeXml(data, encoding);
    return { text, ...fileResult(fileName, `application/xml; charset=${charset}`, bytes) };
  },
});
