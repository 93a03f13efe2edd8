import { setTimeout } from 'node:timers/promises';
import { Courier, type CourierOptions } from './courier.js';
import { causeOf, openStore } from './open-store.js';

const AT_ONCE = 32;
const AFTER_A_FAULT_MS = 5000;

/** Does for the local server what the queue trigger does on Azure, until `signal` stops it. */
export async function readQueue(
  options: CourierOptions,
  log: (line: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const courier = new Courier(options);
  const running = new Set<Promise<unknown>>();
  let lastFault: string | undefined;
  const noteFault = (error: unknown): void => {
    if (lastFault !== causeOf(error)) log(`event=storage-fault error=${(lastFault = causeOf(error))}`);
  };

  while (!signal?.aborted) {
    try {
      const store = await openStore(options.settings);
      const taken = await store.take(AT_ONCE - running.size);
      for (const { text, done } of taken) {
        const work: Promise<unknown> = courier
          .deliver(store, text, log)
          .then(done)
          .catch(noteFault)
          .finally(() => running.delete(work));
        running.add(work);
      }
      if (taken.length === 0) await setTimeout(store.idleMs);
      if (running.size === AT_ONCE) await Promise.race(running);
    } catch (error) {
      noteFault(error);
      await setTimeout(AFTER_A_FAULT_MS);
    }
  }
  await Promise.all(running);
}
