import * as input from '../../shared/operation/inputs/index.js';

export const searchInputs = {
  text: input.content('Text', 'The text to search.'),
  pattern: input.text(
    'Pattern',
    'A regular expression. \\w and \\b know only the letters A to Z; \\p{L} is any letter.',
  ),
  ignoreCase: input.boolean('Ignore case', 'Whether letters match in either case.').default(false),
  multiline: input
    .boolean('Multiline', 'Whether ^ and $ match at the start and end of each line.')
    .default(false)
    .advanced(),
};
