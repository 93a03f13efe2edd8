import { userCode } from '../../shared/core/worker-pool.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { searchInputs } from '../declarations/patterns.js';

export default defineOperation({
  route: 'text/replace',
  id: 'ReplaceText',
  summary: 'Replace a pattern in text',
  description: 'Replaces every match of a regular expression, written as in JavaScript, .NET or Python.',
  input: {
    ...searchInputs,
    replacement: input
      .text(
        'Replacement',
        'The new text: $1 is the first group, ${name} a named one, $0 the match, $$ a dollar sign. Leave empty to remove the matches.',
      )
      .optional(),
  },
  output: {
    text: output.text('Text', 'The text with the matches replaced.'),
    count: output.integer('Count', 'How many matches were replaced.'),
  },
  example: {
    text: 'Due 2024-05-03',
    pattern: '(\\d{4})-(\\d\\d)-(?<day>\\d\\d)',
    replacement: '${day}/$2/$1',
  },
  run: (search, { warn }) =>
    userCode.run('replaceText', search, { what: 'The pattern', field: 'pattern', warn }),
});
