import { userCode } from '../../shared/core/worker-pool.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as output from '../../shared/operation/outputs.js';
import { searchInputs } from '../declarations/patterns.js';

export default defineOperation({
  route: 'text/match',
  id: 'MatchText',
  summary: 'Find a pattern in text',
  description: 'Finds every match of a regular expression, written as in JavaScript, .NET or Python.',
  input: searchInputs,
  output: {
    isMatch: output.boolean('Is a match', 'Whether the pattern was found.'),
    matches: output.records('Matches', 'Every match, in order.', {
      value: output.text('Value', 'The text that matched.'),
      index: output.integer('Index', 'Where it starts, from 0, as substring() counts.'),
      groups: output.list(
        'Groups',
        'What each pair of brackets matched, from the first; null if it took no part.',
        output.nullable(output.text('Text', 'What one pair of brackets matched.')),
      ),
      named: output.anything('Named groups', 'What each named group matched, by its name.'),
    }),
  },
  example: { text: 'See INV-1042 and inv-77.', pattern: '(?i)inv-(?<number>\\d+)' },
  async run(search, { warn }) {
    const matches = await userCode.run('matchText', search, { what: 'The pattern', field: 'pattern', warn });
    return { isMatch: matches.length > 0, matches };
  },
});
