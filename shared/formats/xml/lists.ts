import type { Warn } from '../../core/warnings.js';
import { listing } from '../../core/wording.js';
import { type JsonRecord, setOwn } from '../../data/json/value.js';
import { isElement, type XmlElement } from './tree.js';

/** One place in a document's outline, shared by all the elements that have the same path. */
export interface Place {
  /** Names without prefixes, from the root down. */
  path: string[];
  children: Map<string, Place>;
  isAskedFor: boolean;
  repeats: boolean;
}

/** What a schema knows about lists. */
export interface KnownLists {
  repeats: (element: XmlElement) => boolean;
  /** The names of the lists that an element has even when they are empty. */
  listsIn: (element: XmlElement) => string[];
}

/**
 * Decides which elements are lists: those that the caller or a schema names, and those that repeat anywhere in the
 * document, so that the second order's single line has the same shape as the first order's three.
 */
export class Lists {
  readonly #wanted: { text: string; names: string[]; isFound: boolean }[];
  readonly root: Place;

  /** `nameOf` gives an element's key in the result. */
  constructor(
    root: XmlElement,
    arrays: string[] = [],
    private readonly nameOf: (element: XmlElement) => string,
    private readonly known?: KnownLists,
  ) {
    this.#wanted = arrays.map((text) => {
      const names = text.toLowerCase().split('/').filter(Boolean);
      return { text, names: names.map((name) => name.replace(/^[^:]*:/, '')), isFound: false };
    });
    this.root = this.#place([root.local]);
    this.#survey(root, this.root);
  }

  /** Sets each child of the element on `record`, as a list or as one value. */
  fill(
    record: JsonRecord,
    element: XmlElement,
    place: Place,
    convert: (child: XmlElement, place: Place, position?: number) => unknown,
  ): JsonRecord {
    for (const child of element.children) {
      if (!isElement(child)) continue;
      const name = this.nameOf(child);
      const childPlace = place.children.get(name) ?? place;
      if (childPlace.isAskedFor || childPlace.repeats) {
        if (!Object.hasOwn(record, name)) setOwn(record, name, []);
        const list = record[name] as unknown[];
        list.push(convert(child, childPlace, list.length + 1));
      } else {
        setOwn(record, name, convert(child, childPlace));
      }
    }
    for (const name of this.known?.listsIn(element) ?? [])
      if (!Object.hasOwn(record, name)) setOwn(record, name, []);
    return record;
  }

  warnOfUnused(warn: Warn): void {
    const unused = this.#wanted.filter(({ isFound }) => !isFound).map(({ text }) => text);
    if (unused.length > 0) warn(`"arrays" names ${listing(unused)}, but this file has no such element.`);
  }

  #survey(element: XmlElement, place: Place): void {
    let seen: Set<Place> | undefined;
    for (const child of element.children) {
      if (!isElement(child)) continue;
      const name = this.nameOf(child);
      const childPlace = place.children.get(name) ?? this.#place([...place.path, child.local]);
      place.children.set(name, childPlace);
      seen ??= new Set();
      childPlace.repeats ||= seen.has(childPlace) || this.known?.repeats(child) === true;
      seen.add(childPlace);
      this.#survey(child, childPlace);
    }
  }

  #place(path: string[]): Place {
    const lowered = path.map((name) => name.toLowerCase());
    const endsWith = (separator: string, names: string[]): boolean =>
      `${separator}${lowered.join(separator)}`.endsWith(`${separator}${names.join(separator)}`);
    // A name may hold dots, and a path may be written with them.
    const matches = this.#wanted.filter(({ names }) => endsWith('/', names) || endsWith('.', names));
    for (const match of matches) match.isFound = true;
    return { path, children: new Map(), isAskedFor: matches.length > 0, repeats: false };
  }
}
