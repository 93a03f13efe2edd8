import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { numbered } from '../../data/content/file-names.js';

/** Gives the files of one archive paths that stay inside its folder, and that all differ. */
export class Paths {
  /** For each path that is taken, the last number that was added to it. */
  readonly #taken = new Map<string, number>();

  /** `keyOf` gives the same for paths that count as one. */
  constructor(
    private readonly warn: Warn,
    private readonly keyOf = (path: string): string => path,
  ) {}

  add(sent: string): string {
    const levels = levelsOf(sent);
    if (levels.includes('..') || /^([/\\]|[a-z]:[/\\])/i.test(sent))
      this.warn(`The path ${quote(sent)} pointed outside the archive, so it was changed.`);
    const inside = levels.filter((level, index) => level !== '..' && (index > 0 || !/^[a-z]:$/i.test(level)));
    // In Windows, a colon would name a drive or a hidden stream.
    const wanted = inside.join('/').replace(/[\p{Cc}:]/gu, '-') || 'file';

    let number = this.#taken.get(this.keyOf(wanted)) ?? 1;
    while (this.#taken.has(this.keyOf(numbered(wanted, number)))) number++;
    const path = numbered(wanted, number);
    this.#taken.set(this.keyOf(path), 1).set(this.keyOf(wanted), number);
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
