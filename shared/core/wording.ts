import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 80;
const LONGEST_LISTING = 30;

/** A user's value as a message shows it: text in quotes and cut short, anything bigger by its kind. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return `"${value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value}"`;
  }
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** `count(1200, 'row')` is "1,200 rows". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function listing(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, LONGEST_LISTING).map(quote).join(', ');
  return all.length > LONGEST_LISTING ? `${shown} and ${all.length - LONGEST_LISTING} more` : shown;
}

/** ` Did you mean "x"?` for the nearest of the names, or nothing when none is near. */
export function suggestion(typed: string, names: Iterable<string>): string {
  const wanted = typed.slice(0, LONGEST_QUOTE).toLowerCase();
  let best: { name: string; edits: number } | undefined;
  for (const name of names) {
    const candidate = name.slice(0, LONGEST_QUOTE).toLowerCase();
    const [shorter, longer] = wanted.length < candidate.length ? [wanted, candidate] : [candidate, wanted];
    // One name inside the other ("Sydney", "sortBy") is a nearer miss than its edit distance says.
    const isPart = shorter.length > 1 && (longer.startsWith(shorter) || longer.endsWith(shorter));
    const edits = Math.min(distance(wanted, candidate), isPart ? 2 - 1 / longer.length : Infinity);
    if (edits <= Math.max(2, wanted.length / 2) && edits < (best?.edits ?? Infinity)) best = { name, edits };
  }
  return best ? ` Did you mean ${quote(best.name)}?` : '';
}

/** "line 3, column 7" for a position in a text. */
export function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** `Item 3, field "Due"` for the item at an index, or `Item 3` in a list of plain values. */
export function itemAndField(index: number, field?: string): string {
  return `Item ${index + 1}${field === undefined ? '' : `, field ${quote(field)}`}`;
}

/** `"€" (U+20AC)`: with its number, since it may not show where the message is read. */
export function nameOfCharacter(character: string): string {
  return `"${character}" (U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')})`;
}
