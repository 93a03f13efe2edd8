import { fileWork } from '../../shared/core/worker-pool.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as output from '../../shared/operation/outputs.js';
import { pdfFile, pdfPassword } from '../declarations/pdf.js';
import { SAMPLE_PDF } from '../declarations/sample-pdf.js';

export default defineOperation({
  route: 'pdf/read',
  id: 'ReadPdf',
  summary: 'Read a PDF',
  description:
    "Gives the text of each page, and the values of a form's fields. A scan has no text, and is warned of.",
  input: { file: pdfFile, password: pdfPassword },
  bodyInput: 'file',
  output: {
    text: output.text('Text', 'The text of all the pages.'),
    pages: output.texts('Pages', 'The text of each page.'),
    pageCount: output.integer('Page count', 'How many pages the PDF has.'),
    fields: output.anything('Fields', "A form's values, by name. A check box is true or false."),
  },
  example: { file: SAMPLE_PDF },
  run: (job, { warn }) => fileWork.run('readPdf', job, { what: 'The PDF', field: 'file', warn }),
});
