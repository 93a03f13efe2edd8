import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { userCode } from '../../core/worker-pool.js';
import { contentTypeOf } from '../../data/content/content-type.js';
import type { PendingEntry } from '../../data/content/file-entry.js';
import { withExtension } from '../../data/content/file-names.js';
import type { Mailbox } from './addresses.js';
import { checkMessageSize } from './graph-limit.js';

export interface Draft {
  to: Mailbox[];
  cc?: Mailbox[];
  bcc?: Mailbox[];
  subject: string;
  html: string;
  attachments?: PendingEntry[];
}

const FILE_ATTACHMENT = { '@odata.type': '#microsoft.graph.fileAttachment' };

/** The body of a request to Microsoft Graph's `sendMail`. */
export async function composeMail(
  { to, cc = [], bcc = [], subject, html, attachments = [] }: Draft,
  warn: Warn,
): Promise<object> {
  if (to.length + cc.length + bcc.length === 0)
    throw badInput('"to" holds no address, so the mail would reach nobody.', 'to');
  const body = await userCode.run('inlineImages', html, { what: 'Reading the HTML', field: 'html', warn });
  const pictures = body.images.map(({ contentId, contentType, extension, base64 }) => ({
    ...FILE_ATTACHMENT,
    name: `${contentId}.${extension}`,
    contentType,
    contentBytes: base64,
    contentId,
    isInline: true,
  }));
  const wrapped = (mailboxes: Mailbox[]): object[] => mailboxes.map((emailAddress) => ({ emailAddress }));

  const request = {
    message: {
      subject: subject.replace(/[\r\n]+/g, ' '),
      body: { contentType: 'HTML', content: body.html },
      toRecipients: wrapped(to),
      ccRecipients: wrapped(cc),
      bccRecipients: wrapped(bcc),
      attachments: [...pictures, ...(await Promise.all(attachments.map(toAttachment)))],
    },
    saveToSentItems: true,
  };
  checkMessageSize(Buffer.byteLength(JSON.stringify(request)));
  return request;
}

async function toAttachment(entry: PendingEntry, index: number): Promise<object> {
  try {
    const { fileName = `attachment-${index + 1}`, bytes } = await entry.read();
    checkMessageSize(bytes.length);
    const name = await withExtension(fileName.replace(/[\p{Cc}/\\]/gu, '-'), bytes);
    return {
      ...FILE_ATTACHMENT,
      name,
      contentType: await contentTypeOf(bytes, name),
      contentBytes: bytes.toString('base64'),
      isInline: false,
    };
  } catch (error) {
    throw expected(error).at(`Attachment ${index + 1}`, 'attachments');
  }
}
