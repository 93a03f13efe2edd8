import { zoneNames } from '../../shared/data/values/zone-names.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as output from '../../shared/operation/outputs.js';

export default defineOperation({
  route: 'dates/time-zones',
  method: 'GET',
  role: 'internal',
  id: 'ListTimeZones',
  summary: 'List the time zones',
  description: 'The flow designer calls this to offer the choices for a time zone.',
  input: {},
  output: {
    timeZones: output.records('Time zones', 'Windows names, then IANA names.', {
      name: output.text('Name', 'The name to send.'),
    }),
  },
  example: {},
  run: () => ({ timeZones: zoneNames().map((name) => ({ name })) }),
});
