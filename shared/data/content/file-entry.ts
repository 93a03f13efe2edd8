import type { JsonRecord } from '../json/value.js';

export interface FileEntry {
  fileName?: string;
  metadata?: JsonRecord;
  bytes: Buffer;
}

/** An entry of a batch. Reading is put off so that a damaged one can fail alone. */
export interface PendingEntry {
  fileName?: string;
  read: () => Promise<FileEntry>;
}
