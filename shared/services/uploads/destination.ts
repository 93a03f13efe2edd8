import type { JsonRecord } from '../../data/json/value.js';

export interface Stored {
  /** Whether the file is hidden from others until it is checked in. */
  isCheckedOut: boolean;
}

export type Attempt =
  | ({ isStored: true } & Stored)
  | {
      isStored: false;
      /** Whether the file in the way may be this very one, from a try whose answer was lost. */
      mayBeOurs: boolean;
    };

export interface Found extends Stored {
  /** Whether it is that file, which must have one of the sizes asked about. */
  holds: (bytes: Buffer) => boolean;
}

/** A place that holds files by name, in any letter case. All that the upload engine knows of where they go. */
export interface Destination {
  /** How many files may be written at once. */
  lanes: number;
  fits: (name: string) => boolean;
  urlOf: (name: string) => string;
  /** Stores the whole file unless the name is taken, as one step that no other writer can come between. */
  create: (name: string, bytes: Buffer) => Promise<Attempt>;
  replace: (name: string, bytes: Buffer) => Promise<Stored>;
  find: (name: string, sizes: number[]) => Promise<Found | undefined>;
  /** Sets the file's columns and makes it visible. Safe to repeat. */
  finish: (name: string, metadata: JsonRecord | undefined, stored: Stored) => Promise<void>;
}
