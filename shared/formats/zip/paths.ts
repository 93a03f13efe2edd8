import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { numbered } from '../../data/content/file-names.js';

/** Gives the files of one archive paths that stay inside its folder, and that differ even on Windows. */
export class Paths {
  /** For each path that is taken, the last number that was added to it. */
  readonly #taken = new Map<string, number>();

  constructor(private readonly warn: Warn) {}

  add(sent: string): string {
    const levels = levelsOf(sent);
    if (levels.includes('..') || /^([/\\]|[a-z]:[/\\])/i.test(sent))
      this.warn(`The path ${quote(sent)} pointed outside the archive, so it was changed.`);
    const inside = levels.filter((level, index) => level !== '..' && (index > 0 || !/^[a-z]:$/i.test(level)));
    // In Windows, a colon would name a drive or a hidden stream.
    const wanted = inside.join('/').replace(/[\p{Cc}:]/gu, '-') || 'file';

    let number = this.#taken.get(wanted.toLowerCase()) ?? 1;
    while (this.#taken.has(numbered(wanted, number).toLowerCase())) number++;
    const path = numbered(wanted, number);
    this.#taken.set(path.toLowerCase(), 1).set(wanted.toLowerCase(), number);
    if (number > 1) this.warn(`Several files are called ${quote(wanted)}, so the later ones were numbered.`);
    return path;
  }
}

/** Windows ignores a name's last dots and spaces, so to it ".. " climbs as well. */
export function levelsOf(path: string): string[] {
  return path
    .normalize()
    .split(/[/\\]/)
    .map((level) => level.trim().replace(/^\.[. ]+$/, '..'))
    .filter((level) => level !== '' && level !== '.');
}
