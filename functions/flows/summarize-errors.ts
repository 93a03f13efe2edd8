import { tableColumns } from '../../shared/data/records/field-list.js';
import { TimeZone } from '../../shared/data/values/time-zone.js';
import { findFailures } from '../../shared/formats/flows/failures.js';
import { tableDrawer } from '../../shared/formats/html/table.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'flows/summarize-errors',
  id: 'SummarizeErrors',
  summary: 'Summarize the errors of a scope',
  description:
    'For a catch block: says which actions failed and why, also inside loops. The inputs and headers of the ' +
    'actions, which may hold secrets, are left out.',
  input: { results: input.list('Results', "The expression result('Scope'), with the name of your scope.") },
  output: {
    hasFailures: output.boolean('Has failures', 'Whether any action failed or timed out.'),
    failures: output.records('Failures', 'The actions that failed, in order.', {
      action: output.text('Action', 'The name of the action.'),
      code: output.text('Code', 'The code of the failure, such as NotFound.'),
      message: output.text('Message', 'What the action said.'),
    }),
    html: output.text('HTML', 'The failures as a table for a mail. Empty when there are none.'),
  },
  example: {
    results: [
      { name: 'Get_items', status: 'Succeeded', code: 'OK' },
      {
        name: 'Update_item',
        status: 'Failed',
        code: 'NotFound',
        outputs: { statusCode: 404, body: { message: 'Item Not Found' } },
      },
    ],
  },
  run({ results }, { warn }) {
    const failures = findFailures(results);
    if (failures.length === 0) return { hasFailures: false, failures, html: '' };
    const options = { headers: ['Action', 'Code', 'Message'], timeZone: new TimeZone('UTC') };
    return {
      hasFailures: true,
      failures,
      html: tableDrawer(failures, tableColumns(undefined, failures, 'results', warn), options, warn)(),
    };
  },
});
