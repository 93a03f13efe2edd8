import { overLimit } from '../../core/errors.js';
import { MEGABYTE } from '../../core/limits.js';

/** Microsoft Graph refuses a larger request. As base64, that leaves about 3 MB for files. */
const GRAPH_REQUEST_BYTES = 4 * MEGABYTE;

export function checkMessageSize(bytes: number): void {
  if (bytes <= GRAPH_REQUEST_BYTES) return;
  throw overLimit(
    "The message is larger than Microsoft Graph's limit of 4 MB for sendMail, which leaves about 3 MB for pictures and " +
      'attachments. Shrink the pictures with images/convert, or send links to the files.',
  );
}
