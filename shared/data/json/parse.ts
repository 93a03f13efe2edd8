import { visit } from 'jsonc-parser';
import { badInput, overLimit } from '../../core/errors.js';
import { checkListItems, checkNesting, LIMITS } from '../../core/limits.js';
import { count, lineAndColumn } from '../../core/wording.js';
import { SentItems } from './sent-items.js';
import { BIG_INTEGER_MARK } from './stringify.js';
import { isRecord, type JsonRecord, recordInOrder } from './value.js';

type Span = [start: number, end: number];

/** Parses JSON within the limits, keeping the digits of whole numbers past 2^53. `what` names it in errors. Items can later be copied from `keptBody`. */
export function parseJson(text: string, what: string, keptBody?: Buffer): unknown {
  const items = keptBody && new SentItems(text);
  const parsed = parseMarked(text, survey(text, what, items), what);
  if (keptBody) items?.keepFor(parsed, keptBody);
  return parsed;
}

function parseMarked(text: string, marked: Span[], what: string): unknown {
  try {
    if (marked.length === 0) return JSON.parse(text);
    return JSON.parse(markSpans(text, marked), (key, value: unknown) => {
      if (key.startsWith(BIG_INTEGER_MARK)) throw new SyntaxError('A number cannot be a key.');
      if (isRecord(value)) return withSentOrder(value);
      const isMarked = typeof value === 'string' && value.startsWith(BIG_INTEGER_MARK);
      return isMarked ? BigInt(value.slice(BIG_INTEGER_MARK.length)) : value;
    });
  } catch {
    throw badInput(
      `${what} is not valid JSON: the fault is at ${lineAndColumn(text, faultOffset(text))}. ` +
        'Look for a missing comma or bracket, or a quote or line break inside a value.',
    );
  }
}

const [QUOTE, BACKSLASH, COMMA, MINUS, ZERO, NINE] = [0x22, 0x5c, 0x2c, 0x2d, 0x30, 0x39];
const [OPEN_LIST, CLOSE_LIST, OPEN_RECORD, CLOSE_RECORD] = [0x5b, 0x5d, 0x7b, 0x7d];
const [POINT, PLUS, LOWER_E, UPPER_E] = [0x2e, 0x2b, 0x65, 0x45];
const [COLON, SPACE] = [0x3a, 0x20];
const NAME_MARK = `name-${BIG_INTEGER_MARK}`;
const LONGEST_SAFE_NUMBER = 15;

/** Checks the limits before any value is built, and finds the numbers that `JSON.parse` would round and the names that it would move. */
function survey(text: string, what: string, items?: SentItems): Span[] {
  const spans: Span[] = [];
  const lengths = new Uint32Array(LIMITS.nesting + 1);
  // A value takes at least two characters, so those of a shorter text need no counting.
  const maySkip = text.length < 2 * LIMITS.parsedValues;
  let depth = 0;
  let values = 0;
  for (let at = 0; at < text.length && values <= LIMITS.parsedValues; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const start = at;
      at = closingQuote(text, at);
      if (items?.isOutside) items.quoted(depth, start, at);
      if (text.charCodeAt(start + 1) <= NINE && isNumberName(text, start, at)) spans.push([start, at + 1]);
    } else if (code === COMMA) {
      values++;
      items?.ended(depth, at, false);
      checkListItems((lengths[depth] = (lengths[depth] ?? 0) + 1), what);
    } else if (code === OPEN_RECORD && maySkip && depth < LIMITS.nesting && isPlainRecord(text, at)) {
      at = PLAIN_RECORD.lastIndex - 1;
    } else if (code === OPEN_LIST || code === OPEN_RECORD) {
      values++;
      checkNesting(++depth, what);
      lengths[depth] = 1;
      if (code === OPEN_LIST) items?.opened(depth, at);
    } else if (code === CLOSE_LIST || code === CLOSE_RECORD) {
      items?.ended(depth, at, true);
      depth--;
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      const start = at;
      let hasExponent = false;
      for (let next = text.charCodeAt(at + 1); isNumberPart(next); next = text.charCodeAt(++at + 1)) {
        hasExponent ||= next === LOWER_E || next === UPPER_E;
      }
      const mayOverflow = hasExponent || at - start >= LONGEST_SAFE_NUMBER;
      if (mayOverflow && isBigInteger(text, [start, at + 1], what)) spans.push([start, at + 1]);
    }
  }
  if (values <= LIMITS.parsedValues) return spans;
  throw overLimit(
    `${what} holds more than the limit of ${count(LIMITS.parsedValues, 'value')}. Send it in smaller parts.`,
  );
}

/** A record of texts and short numbers, which has nothing to find. A pattern passes over it faster than a loop can. */
const PLAIN_RECORD =
  /\{(?:"(?!\d{1,10}" ?:)[^"\\]*(?:\\.[^"\\]*){0,50}"|[\s,:]|[-\d.]{1,15}(?![-\d.eE])|true|false|null){0,2000}\}/y;

function isPlainRecord(text: string, opening: number): boolean {
  PLAIN_RECORD.lastIndex = opening;
  return PLAIN_RECORD.test(text);
}

function isNumberName(text: string, opening: number, closing: number): boolean {
  const next = text.charCodeAt(closing + 1);
  return (next === COLON || next === SPACE) && /^"\d{1,10}" ?:/.test(text.slice(opening, closing + 3));
}

function withSentOrder(record: JsonRecord): JsonRecord {
  if (!Object.keys(record).some((name) => name.startsWith(NAME_MARK))) return record;
  return recordInOrder(Object.entries(record).map(([name, value]) => [name.replace(NAME_MARK, ''), value]));
}

function isNumberPart(code: number): boolean {
  return (
    (code >= ZERO && code <= NINE) ||
    code === POINT ||
    code === LOWER_E ||
    code === UPPER_E ||
    code === PLUS ||
    code === MINUS
  );
}

function isBigInteger(text: string, [start, end]: Span, what: string): boolean {
  const literal = text.slice(start, end);
  const value = Number(literal);
  if (Math.abs(value) === Infinity) {
    throw badInput(
      `${what} holds a number that is too large, at ${lineAndColumn(text, start)}. Put it in quotes.`,
    );
  }
  return !Number.isSafeInteger(value) && /^-?[1-9]\d*$/.test(literal);
}

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function markSpans(text: string, spans: Span[]): string {
  let marked = '';
  let copied = 0;
  for (const [start, end] of spans) {
    const literal = text.slice(start, end);
    marked += text.slice(copied, start);
    marked += literal.startsWith('"')
      ? `"${NAME_MARK}${literal.slice(1)}`
      : `"${BIG_INTEGER_MARK}${literal}"`;
    copied = end;
  }
  return marked + text.slice(copied);
}

/** `JSON.parse` does not always say where it stopped, and words it differently in each version of Node. */
function faultOffset(text: string): number {
  let fault = text.length;
  try {
    const onError = (_code: unknown, offset: number): never => {
      fault = offset;
      throw new SyntaxError('Only the first fault is wanted.');
    };
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Thrown above, to end the walk.
  }
  return fault;
}
