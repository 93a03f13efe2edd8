import * as input from '../../shared/operation/inputs/index.js';

export const pdfFile = input.file('PDF', 'The content of the PDF.');

export const pdfPassword = input
  .content('Password', 'The password that opens the PDF, if it has one.')
  .optional()
  .advanced();
