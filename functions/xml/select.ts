import { userCode } from '../../shared/core/worker-pool.js';
import { xmlText } from '../../shared/formats/xml/text.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { SAMPLE_ORDER, xmlFile } from '../declarations/xml.js';

export default defineOperation({
  route: 'xml/select',
  id: 'SelectXml',
  summary: 'Select from XML',
  description:
    "Finds values with XPath 1.0. The file's own prefixes work, and a name without one matches the default namespace.",
  input: { file: xmlFile, xpath: input.text('XPath', 'Such as /order/line/@sku or sum(//qty).') },
  bodyInput: 'file',
  output: {
    value: output.anything(
      'Value',
      'The text of the first match, or what the XPath computes. Null if nothing matches.',
    ),
    values: output.items('Values', 'The text of every match.'),
    count: output.integer('Count', 'The number of matches.'),
  },
  example: { file: SAMPLE_ORDER, xpath: "//line[@sku='A-1']/item" },
  async run({ file, xpath }, { warn }) {
    return userCode.run(
      'selectXml',
      { text: await xmlText(file, warn), xpath },
      { what: 'The XPath', field: 'xpath', warn },
    );
  },
});
