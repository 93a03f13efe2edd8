/** A queue's message that is hidden from others until it is done with, or its taker dies. */
export interface Taken {
  text: string;
  done: () => Promise<unknown>;
}

/** Named texts and a queue, which outlive the process. All that events know of where they are kept. */
export interface EventStore {
  read: (name: string) => Promise<string | undefined>;
  /** Whole or not at all. */
  write: (name: string, text: string) => Promise<void>;
  remove: (name: string) => Promise<void>;
  /** The names in a folder, with the folder. */
  list: (folder: string) => Promise<string[]>;
  enqueue: (text: string, delayMs: number) => Promise<void>;
  /** Messages that are due. On Azure, the Functions host takes them instead. */
  take: (most: number) => Promise<Taken[]>;
  /** How long to wait before asking an empty queue again. */
  idleMs: number;
}

/** Of the blob container, and of the queue. */
export const STORE_NAME = 'flow-helpers-events';
/** After this long, a message that was taken but is not done is due again. */
export const HIDDEN_MS = 60_000;
