import { setTimeout } from 'node:timers/promises';

const LANES = 8;
/** A call that takes longer shows that its subscriber is slow. */
const SLOW_MS = 200;
const LONGEST_WAIT_MS = 10_000;

/**
 * What one process knows of how a subscriber is doing. Its events go back to the queue while it is slow or has asked
 * for a pause, so that they never take up the places of those for others.
 */
export class Lanes {
  /** Each call under way, with when it began. */
  readonly #calls = new Map<Promise<unknown>, number>();
  #lastCallMs = 0;
  pausedUntil = 0;

  constructor(private readonly now: () => number) {}

  /** Makes the call, or says how long to wait before asking again. */
  async run<T>(call: () => Promise<T>): Promise<T | { waitMs: number }> {
    while (this.#calls.size >= LANES) {
      const callMs = Math.max(this.#lastCallMs, performance.now() - Math.max(...this.#calls.values()));
      if (callMs >= SLOW_MS) return { waitMs: Math.min(4 * callMs, LONGEST_WAIT_MS) * (1 + Math.random()) };
      await Promise.race([...this.#calls.keys(), setTimeout(SLOW_MS, undefined, { ref: false })]);
    }
    if (this.pausedUntil > this.now()) return { waitMs: this.pausedUntil - this.now() };
    const started = performance.now();
    const running = call().finally(() => {
      this.#calls.delete(running);
      this.#lastCallMs = performance.now() - started;
    });
    this.#calls.set(running, started);
    return running;
  }
}
