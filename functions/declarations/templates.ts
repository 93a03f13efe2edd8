import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export const strictTemplate = input
  .boolean('Strict', 'Fail when a name has no value, instead of leaving a gap.')
  .default(false)
  .advanced();

export const missingNames = output.texts(
  'Missing names',
  'The names that the template used and the data does not have.',
);
