import { OperationError, overLimit } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';

export function damagedImage(): OperationError {
  return new OperationError('invalid_image', 'The picture is cut off or damaged. Take or send it again.');
}

export function checkPixels(width: number, height: number): void {
  if (width * height <= LIMITS.pixels) return;
  throw overLimit(
    `The picture is ${width} by ${height} pixels, over the limit of ${LIMITS.pixels / 1e6} megapixels. Send a smaller one.`,
  );
}
