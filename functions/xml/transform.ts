import { userCode } from '../../shared/core/worker-pool.js';
import { fileResult } from '../../shared/data/content/content-type.js';
import { nameOfResult } from '../../shared/data/content/file-names.js';
import { readIncludes, sourceText } from '../../shared/formats/xml/includes.js';
import { xmlText } from '../../shared/formats/xml/text.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { resultName } from '../declarations/files.js';
import { includes, SAMPLE_ORDER, xmlFile } from '../declarations/xml.js';

export default defineOperation({
  route: 'xml/transform',
  id: 'TransformXml',
  summary: 'Transform XML',
  description: 'Runs an XSLT 1.0 stylesheet, with EXSLT and msxsl:node-set, and gives XML, HTML or text.',
  input: {
    file: xmlFile,
    stylesheet: input.source('Stylesheet', 'The XSLT file, or its text.'),
    parameters: input
      .record('Parameters', 'Values for the stylesheet, such as {"title": "Orders"}.')
      .optional(),
    includes,
    fileName: resultName('result'),
  },
  bodyInput: 'file',
  output: { text: output.text('Text', 'The result as text.'), ...output.file },
  example: {
    file: SAMPLE_ORDER,
    stylesheet:
      '<html xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xsl:version="1.0"><xsl:for-each select="//line">' +
      '<p><xsl:value-of select="qty"/> x <xsl:value-of select="item"/></p></xsl:for-each></html>',
  },
  async run({ file, stylesheet, parameters, includes, fileName }, { warn }) {
    const job = {
      text: await xmlText(file, warn),
      stylesheet: await sourceText(stylesheet, 'stylesheet', warn),
      includes: await readIncludes(includes, warn),
      parameters,
    };
    const blame = { what: 'The stylesheet', field: 'stylesheet', warn };
    const { text, bytes, contentType, extension } = await userCode.run('transformXml', job, blame);
    return {
      text,
      ...fileResult(
        /\.(?!xml$)\w{2,4}$/i.test(fileName) ? fileName : nameOfResult(fileName, extension, /^xml$/),
        contentType,
        bytes,
      ),
    };
  },
});
