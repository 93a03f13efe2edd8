import { expected, OperationError } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { numbered } from '../../data/content/file-names.js';
import type { Destination, Found, Stored } from './destination.js';
import { type ConflictMode, failed, type Outcome, type Upload } from './upload.js';

export interface Batch {
  destination: Destination;
  onConflict: ConflictMode;
  /** Every name in the batch, in lower case. Renaming leaves these to the files that have them. */
  names: Set<string>;
  warn: Warn;
}

/**
 * Stores the files of a batch that have one name, by walking `a.jpg`, `a (2).jpg`, `a (3).jpg` in order.
 *
 * A name is only ever won by the destination's refusal to overwrite, and is passed only after what it holds has
 * been compared with every file still waiting. So the walk leaves no gaps, and any other walk, later or at the
 * same moment, meets each stored file before it reaches a free name. That is why nothing is stored twice.
 */
export class Namesakes {
  readonly #outcomes: Outcome[] = [];
  #waiting: Upload[];
  #number = 1;

  constructor(
    uploads: Upload[],
    private readonly batch: Batch,
  ) {
    this.#waiting = uploads;
  }

  async store(): Promise<Outcome[]> {
    for (let upload = this.#waiting[0]; upload; upload = this.#waiting[0]) {
      try {
        await this.#step(upload);
      } catch (error) {
        // The walk stays where it is: the next file must find out for itself what this name holds.
        if (this.#waiting[0] === upload) this.#report(upload, failed(upload, expected(error)));
      }
    }
    return this.#outcomes;
  }

  async #step(upload: Upload): Promise<void> {
    const { destination, onConflict, names } = this.batch;
    const name = numbered(upload.name, this.#number);
    const isAnothers = this.#number > 1 && names.has(name.toLowerCase());
    const attempt = isAnothers ? undefined : await destination.create(name, upload.bytes);
    const renames = onConflict === 'rename' || this.#number > 1;

    if (attempt?.isStored) {
      await this.#settle(upload, 'created', name, attempt);
      await this.#recognise(name, justStored(upload));
    } else {
      const found = await destination.find(name, this.#sizes());
      if (attempt?.mayBeOurs && found?.holds(upload.bytes))
        await this.#settle(upload, 'created', name, found);
      if (found) await this.#recognise(name, found);
      if (!renames) await this.#resolveConflict(upload, name);
    }

    if (!renames && onConflict !== 'overwrite') return;
    if (!renames && this.#waiting.length > 0) {
      this.batch.warn(
        `Several files in the batch are called ${quote(name)}. So that none overwrites another, the later ones were renamed.`,
      );
    }
    this.#number++;
    if (attempt?.isStored === false) await this.#passTakenNames();
  }

  async #resolveConflict(upload: Upload, name: string): Promise<void> {
    const { destination, onConflict, warn } = this.batch;
    if (this.#waiting[0] !== upload) return;
    // What the name holds may be a later file of this batch, just reported as stored.
    if (onConflict === 'overwrite' && this.#outcomes.some(({ status }) => status === 'unchanged')) return;
    if (onConflict === 'overwrite') {
      await this.#settle(upload, 'replaced', name, await destination.replace(name, upload.bytes));
      await this.#recognise(name, justStored(upload));
    } else if (onConflict === 'skip') {
      warn(`${quote(name)} was skipped: a different file has that name.`);
      this.#report(upload, this.#outcome(upload, 'skipped', name));
    } else {
      throw new OperationError(
        'name_taken',
        'A different file has that name. Choose another, or set "onConflict" to rename or overwrite.',
      );
    }
  }

  /** After one refusal more are likely, and looking costs less than sending a file to be refused. */
  async #passTakenNames(): Promise<void> {
    const { destination } = this.batch;
    for (let width = 1; this.#waiting[0]; width = Math.min(width * 2, destination.lanes)) {
      const { name } = this.#waiting[0];
      const names = Array.from({ length: width }, (_, ahead) => numbered(name, this.#number + ahead));
      // A look that fails only ends the shortcut; the write that follows finds out the same.
      const finds = await Promise.all(
        names.map((next) =>
          destination.find(next, this.#sizes()).catch((error: unknown) => void expected(error)),
        ),
      );
      for (const found of finds) {
        if (!found) return;
        await this.#recognise(numbered(name, this.#number++), found);
      }
    }
  }

  /** Settles the waiting files that are the same as the one under that name. */
  async #recognise(name: string, found: Found): Promise<void> {
    for (const upload of this.#waiting.filter(({ bytes }) => found.holds(bytes))) {
      await this.#settle(upload, 'unchanged', name, found);
    }
  }

  /** Also for a file that was there already: the batch that stored it may have been cut off before this. */
  async #settle(upload: Upload, status: Outcome['status'], name: string, stored: Stored): Promise<void> {
    const outcome = this.#outcome(upload, status, name);
    try {
      await this.batch.destination.finish(name, upload.metadata, stored);
      this.#report(upload, outcome);
    } catch (error) {
      this.#report(upload, {
        ...outcome,
        status: 'failed',
        error: expected(error).at('The file is stored, but not complete'),
      });
    }
  }

  #outcome({ index, bytes }: Upload, status: Outcome['status'], name: string): Outcome {
    return { index, status, fileName: name, url: this.batch.destination.urlOf(name), fileSize: bytes.length };
  }

  #report(upload: Upload, outcome: Outcome): void {
    this.#waiting = this.#waiting.filter((other) => other !== upload);
    this.#outcomes.push(outcome);
  }

  #sizes(): number[] {
    return this.#waiting.map(({ bytes }) => bytes.length);
  }
}

function justStored({ bytes }: Upload): Found {
  return { holds: (other) => other.equals(bytes), isCheckedOut: false };
}
