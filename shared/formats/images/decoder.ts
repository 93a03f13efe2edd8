import pLimit from 'p-limit';
import sharp, { type Metadata, type Sharp } from 'sharp';
import { OperationError } from '../../core/errors.js';
import { damagedImage } from './faults.js';

// Each picture is read once, so a cache would only hold memory.
sharp.cache(false);

const HUGE_PIXELS = 50_000_000;
const fewAtOnce = pLimit(2);
const oneAtOnce = pLimit(1);

/** The pixel limit is checked on the header, where the message can give the size. */
function open(bytes: Buffer, page = 0): Sharp {
  return sharp(bytes, { page, failOn: 'truncated', limitInputPixels: false });
}

export function readHeader(bytes: Buffer): Promise<Metadata | undefined> {
  return open(bytes)
    .metadata()
    .catch(() => undefined);
}

/** Decodes pictures a few at a time across all requests, since each takes many times its size in memory. */
export async function decode<T>(
  bytes: Buffer,
  { width, height }: Metadata,
  work: (image: Sharp) => Promise<T>,
  page?: number,
): Promise<T> {
  const run = (): Promise<T> => fewAtOnce(() => work(open(bytes, page)));
  try {
    return await (width * height > HUGE_PIXELS ? oneAtOnce(run) : run());
  } catch (error) {
    if (!(error instanceof Error) || !error.message.includes('too large for')) throw damagedImage();
    throw new OperationError(
      'invalid_image',
      'The picture is too wide or too tall for that format. Set "maxSize" to 16000 or less.',
    );
  }
}
