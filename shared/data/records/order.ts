import Big from 'big.js';
import { expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { itemAndField, quote } from '../../core/wording.js';
import { isBlank, isScalar, type Scalar } from '../json/value.js';
import { readBoolean } from '../values/booleans.js';
import type { Reader } from '../values/convention.js';
import { type DateValue, utcOf } from '../values/date-value.js';
import { displayText } from '../values/display.js';
import { fits, readAll } from '../values/fit.js';
import { DEFAULT_LOCALE } from '../values/formats.js';
import { type Decimal, flowNumberReader } from '../values/numbers.js';
import { dateReader } from '../values/read-date.js';
import { insisting, type ValueType } from '../values/typed.js';
import { type Compare, rankNumbers, type Ranks, rankTexts } from './ranks.js';

/** How a field's values compare. Each is named by its index. */
export interface Ordering {
  type: ValueType;
  isEmpty: (index: number) => boolean;
  /** For two values that are not empty. */
  compare: Compare;
  /** Empty values have the rank `size`, after all the others. */
  ranks: () => Ranks;
}

export interface OrderOptions {
  /** The field's name, for messages. */
  name: string;
  type?: ValueType;
  locale?: string;
  warn: Warn;
}

/** The same for the distinct values, by their positions. */
interface Order {
  type: ValueType;
  compare: Compare;
  ranks: () => Ranks;
}

/** A double tells apart any two numbers written in up to this many characters. */
const EXACT_DIGITS = 15;
const SAMPLE = 100;
const ALWAYS_REMEMBERED = 2000;
const EMPTY = -1;

/** Orders a field's values as the type that they all fit. */
export function orderValues(values: unknown[], options: OrderOptions): Ordering {
  const { distinct, positions } = withoutRepeats(values);
  const place = (position: number): string => itemAndField(positions.indexOf(position), options.name);
  const { type, compare, ranks } = options.type
    ? statedOrder(distinct, options, place)
    : inferredOrder(distinct, options);
  const isEmpty = (index: number): boolean => positions[index] === EMPTY;
  return {
    type,
    isEmpty,
    compare: (a, b) => compare(positions[a] ?? 0, positions[b] ?? 0),
    ranks() {
      const { rankOf, size } = ranks();
      const rankAt = (index: number): number =>
        isEmpty(index) ? size : (rankOf[positions[index] ?? 0] ?? 0);
      return { size, rankOf: new Uint32Array(values.length).map((_, index) => rankAt(index)) };
    },
  };
}

/** Spares reading and comparing a value twice. It gives up where few values repeat, since looking then costs more than it saves. */
function withoutRepeats(values: unknown[]): { distinct: Scalar[]; positions: Int32Array } {
  const remembered = new Map<Scalar, number>();
  const distinct: Scalar[] = [];
  const positions = new Int32Array(values.length);
  values.forEach((raw, index) => {
    const value = isScalar(raw) ? raw : displayText(raw);
    const remembers = distinct.length < ALWAYS_REMEMBERED + index / 2;
    let position = isBlank(value) ? EMPTY : remembers ? remembered.get(value) : undefined;
    if (position === undefined) {
      position = distinct.push(value) - 1;
      if (remembers) remembered.set(value, position);
    }
    positions[index] = position;
  });
  return { distinct, positions };
}

function statedOrder(
  values: Scalar[],
  { type, locale, warn }: OrderOptions,
  place: (position: number) => string,
): Order {
  const readEach = <T>(read: Reader<T>, kind: Exclude<ValueType, 'text'>): T[] => {
    const insist = insisting(read, kind);
    return values.map((value, position) => insist(value, () => place(position)) as T);
  };
  if (type === 'number') return decimalOrder(readEach(flowNumberReader(values, locale, warn), type));
  if (type === 'date') return dateOrder(readEach(dateReader(values, locale), type));
  if (type === 'boolean') return numericOrder(type, readEach(readBoolean, type).map(Number));
  return textOrder(values, locale);
}

function inferredOrder(values: Scalar[], { name, locale, warn }: OrderOptions): Order {
  if (values.every((value) => typeof value === 'number')) return numericOrder('number', values);

  const notes: string[] = [];
  const readNumber = flowNumberReader(values, locale, (note) => notes.push(note));
  const readDate = dateReader(values, locale);
  try {
    const decimals = readAll(values, readNumber);
    if (decimals) {
      notes.forEach(warn);
      return decimalOrder(decimals);
    }
    const dates = readAll(values, readDate);
    if (dates) return dateOrder(dates);
  } catch (error) {
    throw expected(error).at(`Field ${quote(name)}`);
  }

  for (const [read, kind] of [
    [readNumber, 'number'],
    [readDate, 'date'],
  ] as [Reader<unknown>, string][]) {
    const sample = values.slice(0, SAMPLE);
    if (sample.filter((value) => fits(value, read)).length <= sample.length / 2) continue;
    const odd = values.find((value) => !fits(value, read));
    warn(`${quote(name)} was ordered as text, because ${quote(odd)} is not a ${kind} like the others.`);
  }
  return textOrder(values, locale);
}

/** `finer` decides between values whose nearest doubles are the same. */
function numericOrder(type: ValueType, numbers: number[], finer: Compare = () => 0): Order {
  const compare: Compare = (a, b) => (numbers[a] ?? 0) - (numbers[b] ?? 0) || finer(a, b);
  return { type, compare, ranks: () => rankNumbers(numbers, compare) };
}

function decimalOrder(decimals: Decimal[]): Order {
  return numericOrder('number', decimals.map(Number), (a, b) => {
    const [first = '0', second = '0'] = [decimals[a], decimals[b]];
    return Math.max(first.length, second.length) > EXACT_DIGITS ? new Big(first).cmp(second) : 0;
  });
}

function dateOrder(dates: DateValue[]): Order {
  return numericOrder('date', dates.map(utcOf), (a, b) => (dates[a]?.ticks ?? 0) - (dates[b]?.ticks ?? 0));
}

/** Collating is slow, so text is ranked once and then compared by rank. */
function textOrder(values: Scalar[], locale = DEFAULT_LOCALE): Order {
  const ranks = rankTexts(values.map(String), locale);
  return {
    type: 'text',
    compare: (a, b) => (ranks.rankOf[a] ?? 0) - (ranks.rankOf[b] ?? 0),
    ranks: () => ranks,
  };
}
