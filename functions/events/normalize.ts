import { defineOperation } from '../../shared/operation/define.js';
import * as output from '../../shared/operation/outputs.js';
import { normalizeEvents } from '../../shared/services/events/normalize.js';
import { eventOutputs, foreignEvents } from '../declarations/events.js';

export default defineOperation({
  route: 'events/normalize',
  id: 'NormalizeEvents',
  summary: 'Give events one shape',
  description:
    "Turns the events of Microsoft's services into CloudEvents 1.0, which can go to Event Grid as they are.",
  input: { events: foreignEvents },
  output: {
    events: output.records(
      'Events',
      'The events, with any extension attributes that they came with.',
      eventOutputs,
    ),
  },
  example: {
    events: [
      {
        Id: '5c1e',
        CreationTime: '2024-05-03T11:30:00',
        Workload: 'SharePoint',
        Operation: 'FileUploaded',
        OrganizationId: '41f6',
      },
    ],
  },
  run: ({ events }, { now, warn }) => ({ events: normalizeEvents(events, now, warn) }),
});
