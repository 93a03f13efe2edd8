import { OperationError } from './errors.js';
import { LIMITS } from './limits.js';

export function outOfTime(): OperationError {
  return new OperationError(
    'timed_out',
    `This was not finished within the limit of ${LIMITS.batchSeconds} seconds. Send it again, in smaller batches if it is large.`,
  );
}

/** Stops waiting for work that cannot itself be stopped. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>(
    (_, reject) => (timer = setTimeout(() => reject(outOfTime()), Math.max(0, milliseconds))),
  );
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
