import { composeMail } from '../../shared/formats/email/compose.js';
import { defineOperation } from '../../shared/operation/define.js';
import * as input from '../../shared/operation/inputs/index.js';
import * as output from '../../shared/operation/outputs.js';
import { recipients } from '../declarations/people.js';
import { SAMPLE_PHOTO } from '../declarations/sample-photo.js';

export default defineOperation({
  route: 'email/compose',
  id: 'ComposeEmail',
  summary: 'Prepare a mail with pictures',
  description:
    "Makes the body for Microsoft Graph's sendMail, with each data-URI picture as an inline attachment, which mail " +
    'programs show. It sends nothing itself. Graph takes up to 4 MB.',
  input: {
    to: recipients('To', 'Addresses separated by semicolons.'),
    subject: input.content('Subject', 'The subject of the mail.'),
    html: input.content('HTML', 'The body of the mail.'),
    cc: recipients('Cc', 'Who gets a copy.').optional().advanced(),
    bcc: recipients('Bcc', 'Who gets a hidden copy.').optional().advanced(),
    attachments: input.fileList('Attachments', 'The files to attach.', 'bytes').optional().advanced(),
  },
  output: { request: output.anything('Request', 'The body to post to sendMail.') },
  example: {
    to: 'ann@example.com; bob@example.com',
    subject: 'Site visit',
    html: `<p>North wall:</p><img src="${SAMPLE_PHOTO}">`,
  },
  run: async (draft, { warn }) => ({ request: await composeMail(draft, warn) }),
});
