import { OperationError } from '../core/errors.js';
import { LIMITS, MEGABYTE } from '../core/limits.js';

/** Lets large requests in only while their bodies fit a budget. The others wait their turn, for a while. */
export class Admission {
  readonly #queue: { bytes: number; admit: () => void }[] = [];

  constructor(
    private free: number,
    private readonly patienceMs: number,
  ) {}

  /** Resolves, once there is room, to the function that gives the room back. */
  enter(bytes: number): Promise<() => void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#queue.splice(this.#queue.indexOf(waiter), 1);
        reject(
          new OperationError(
            'busy',
            'The app is busy with other large requests. Send this one again shortly.',
          ),
        );
        this.#admitWaiting();
      }, this.patienceMs);
      const waiter = {
        bytes,
        admit: (): void => {
          clearTimeout(timer);
          this.free -= bytes;
          resolve(() => {
            this.free += bytes;
            this.#admitWaiting();
          });
        },
      };
      this.#queue.push(waiter);
      this.#admitWaiting();
    });
  }

  #admitWaiting(): void {
    while (this.#queue[0] && this.#queue[0].bytes <= this.free) this.#queue.shift()?.admit();
  }
}

/** A body takes several times its size while it is worked on; this much at once fits a 2 GB instance. */
export const admission = new Admission(LIMITS.bodyBytes + 28 * MEGABYTE, 30_000);
