import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type EventStore, HIDDEN_MS, type Taken } from './store.js';

const QUEUE = 'queue';

function ifMissing<T>(fallback: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code === 'ENOENT') return fallback;
    throw error;
  };
}

/** Events in a local folder, for one process at a time. A message is a file whose name starts with when it is due. */
export class FolderStore implements EventStore {
  readonly idleMs = 50;
  /** When each message is due, by its name. */
  readonly #due = new Map<string, number>();
  #loading?: Promise<void>;

  constructor(private readonly folder: string) {}

  read(name: string): Promise<string | undefined> {
    return readFile(join(this.folder, name), 'utf8').catch(ifMissing(undefined));
  }

  async write(name: string, text: string): Promise<void> {
    const path = join(this.folder, name);
    const draft = `${path}.${randomUUID()}.part`;
    // Subscriptions hold secrets, so only the owner may read them.
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeFile(draft, text, { mode: 0o600, flush: true });
    await rename(draft, path);
  }

  remove(name: string): Promise<void> {
    return rm(join(this.folder, name), { force: true });
  }

  async list(folder: string): Promise<string[]> {
    const names = await readdir(join(this.folder, folder)).catch(ifMissing([]));
    return names.filter((name) => name.endsWith('.json')).map((name) => `${folder}/${name}`);
  }

  async enqueue(text: string, delayMs: number): Promise<void> {
    const due = Math.round(Date.now() + delayMs);
    const name = `${QUEUE}/${due}-${randomUUID()}.json`;
    await this.#load();
    await this.write(name, text);
    this.#due.set(name, due);
  }

  async take(most: number): Promise<Taken[]> {
    await this.#load();
    const now = Date.now();
    const names = [];
    for (const [name, due] of this.#due) {
      if (names.length === most) break;
      if (due <= now) names.push(name);
    }
    for (const name of names) this.#due.set(name, now + HIDDEN_MS);
    return Promise.all(
      names.map(async (name) => ({
        text: (await this.read(name)) ?? '',
        done: () => this.remove(name).then(() => void this.#due.delete(name)),
      })),
    );
  }

  /** Finds what an earlier process left. */
  #load(): Promise<void> {
    return (this.#loading ??= this.list(QUEUE).then(
      (names) =>
        names.sort().forEach((name) => this.#due.set(name, parseInt(name.slice(QUEUE.length + 1)) || 0)),
      (error: unknown) => {
        this.#loading = undefined;
        throw error;
      },
    ));
  }
}
