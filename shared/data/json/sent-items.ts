import { isAscii, isUtf8 } from 'node:buffer';
import { WrittenList } from './stringify.js';
import { isList, isRecord, ownValue } from './value.js';

/** A list in JSON text: the names that lead to it, and the place of the bracket or comma on each side of every item. */
interface SentList {
  path: string[];
  depth: number;
  edges: number[];
}

const sentLists = new WeakMap<unknown[], { bytes: Buffer; edges: number[] }>();
/** Enough to see whether a request is laid out for people. */
const SAMPLE_BYTES = 4096;
const [SPACE, QUOTE, COMMA, BACKSLASH] = [0x20, 0x22, 0x2c, 0x5c];

/** Some items of a list, in an order. Where the request was kept they are copied from it, which is faster and leaves `10.50` as it is. */
export function itemsAt(list: unknown[], indexes: Uint32Array): unknown[] | WrittenList {
  const sent = sentLists.get(list);
  if (!sent || indexes.length === 0) return Array.from(indexes, (index) => list[index]);
  const { bytes, edges } = sent;
  // Copying within one buffer takes a fraction of the time of copying between two.
  const both = Buffer.allocUnsafe(2 * bytes.length);
  let end = bytes.copy(both);
  for (const index of indexes) {
    const [from, to] = [(edges[index] ?? 0) + 1, edges[index + 1] ?? 0];
    both.copyWithin(end, from, to);
    end += to - from;
    both[end++] = COMMA;
  }
  const isSpaced = /[[{]\s|"\s?:\s|[\d"}e],\s+[\d"{[-]/.test(
    bytes.toString('latin1', edges[0], (edges[0] ?? 0) + SAMPLE_BYTES),
  );
  const items = both.subarray(bytes.length, end - 1);
  return WrittenList.ofSlices([isSpaced ? withoutLayout(items) : items]);
}

/** Removes the spaces and line breaks between values, in place. */
function withoutLayout(json: Buffer): Buffer {
  let [length, isInText] = [0, false];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at] ?? 0;
    if (byte === QUOTE) isInText = !isInText;
    if (isInText || byte > SPACE) json[length++] = byte;
    if (byte === BACKSLASH) json[length++] = json[++at] ?? 0;
  }
  return json.subarray(0, length);
}

/** Notes where the items of a request's outermost lists stand, while its text is walked. */
export class SentItems {
  readonly #lists: SentList[] = [];
  readonly #names: string[] = [];
  #open?: SentList;

  constructor(private readonly text: string) {}

  get isOutside(): boolean {
    return !this.#open;
  }

  /** Outside the lists, the last text before a bracket is the name of its field. */
  quoted(depth: number, start: number, end: number): void {
    this.#names[depth - 1] = this.text.slice(start, end + 1);
  }

  opened(depth: number, at: number): void {
    if (!this.#open)
      this.#lists.push((this.#open = { depth, path: this.#names.slice(0, depth - 1), edges: [at] }));
  }

  /** A comma, or the bracket that closes a list or a record. */
  ended(depth: number, at: number, closes: boolean): void {
    if (this.#open?.depth !== depth) return;
    this.#open.edges.push(at);
    if (closes) this.#open = undefined;
  }

  /** Ties the places to the lists that were parsed from them. Of two fields with one name, the later wins here too. */
  keepFor(parsed: unknown, body: Buffer): void {
    const isPlain = isAscii(body) && body.length === this.text.length;
    let [characters, size] = [0, 0];
    const inBytes = (edge: number): number => {
      if (isPlain) return edge;
      size += Buffer.byteLength(this.text.slice(characters, edge));
      characters = edge;
      return size;
    };
    const lists = this.#lists.map(({ path, edges }) => ({ path, edges: edges.map(inBytes) }));
    // A body may have had another encoding, or a byte-order mark.
    const bytes = inBytes(this.text.length) === body.length && isUtf8(body) ? body : Buffer.from(this.text);
    for (const { path, edges } of lists) {
      const list = path.reduce(
        (holder, name) => (isRecord(holder) ? ownValue(holder, JSON.parse(name) as string) : undefined),
        parsed,
      );
      if (isList(list)) sentLists.set(list, { bytes, edges });
    }
  }
}
