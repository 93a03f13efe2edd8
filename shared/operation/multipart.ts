import { badInput, overLimit } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { count } from '../core/wording.js';
import { SentFile } from '../data/content/sent-file.js';

/** Room for the largest list of files and its options. */
const MOST_PARTS = LIMITS.archiveFiles + 100;

/** The parts of a `multipart/form-data` body by name, in the order sent. */
export async function readMultipart(
  body: Buffer,
  contentType: string,
): Promise<[string, string | SentFile][]> {
  const { default: busboy } = await import('busboy');
  const parts: [string, () => string | SentFile][] = [];
  const damaged = badInput(
    'The multipart body is cut off, or its boundary is not the one in the Content-Type header.',
  );

  await new Promise<void>((resolve, reject) => {
    let parser;
    try {
      parser = busboy({
        headers: { 'content-type': contentType },
        defParamCharset: 'utf8',
        limits: { fieldSize: LIMITS.bodyBytes, parts: MOST_PARTS },
      });
    } catch {
      throw damaged;
    }
    // Parts without a name reach these handlers too, whatever busboy's types say.
    parser.on('field', (name: string | undefined, value) => parts.push([name ?? '', () => value]));
    parser.on('file', (name: string | undefined, stream, { filename }) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', () => reject(damaged));
      parts.push([name ?? '', () => new SentFile(Buffer.concat(chunks), filename)]);
    });
    parser.on('partsLimit', () => {
      reject(
        overLimit(`The form has more than the limit of ${count(LIMITS.archiveFiles, 'file')}. Send fewer.`),
      );
    });
    parser.on('error', () => reject(damaged)).on('close', resolve);
    parser.end(body);
  });
  return parts.map(([name, value]) => [name, value()]);
}
