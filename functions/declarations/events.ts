import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';

export const eventOutputs = {
  specversion: output.text('Spec version', 'The version of CloudEvents: 1.0.'),
  id: output.text('ID', 'The same for an event that comes again.'),
  source: output.text('Source', 'Where the event happened.'),
  type: output.text('Type', 'What happened, such as inspection.done.'),
  time: output.text('Time', 'When it happened.'),
  subject: output.optional(output.text('Subject', 'What it happened to, such as a folder.')),
  data: output.optional(output.anything('Data', 'The details, as they were published.')),
};

export const foreignEvents = input.anything(
  'Events',
  'One or more Event Grid events, Office 365 audit records, Graph or SharePoint webhook notifications, or CloudEvents.',
);
