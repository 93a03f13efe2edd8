import Big from 'big.js';
import { itemAndField, quote } from '../../core/wording.js';
import { isBlank, isScalar, type Scalar } from '../json/value.js';
import { utcOf } from './date-value.js';
import { displayText } from './display.js';
import { DEFAULT_LOCALE } from './formats.js';
import { inferType } from './infer.js';
import { type Decimal, warnOfCurrencies } from './numbers.js';
import { type Compare, rankNumbers, type Ranks, rankTexts } from './ranks.js';
import type { ReadOptions } from './reader.js';
import { type TypedField, typedReader, type ValueType } from './typed.js';

/** How a field's values compare. Each is named by its index. */
export interface Ordering {
  type: ValueType;
  /** 0 for a value that has a place in the order. Those that do not fit (1), then the empty ones (2), come last. */
  lateness: (index: number) => number;
  /** For two values that have a place. */
  compare: Compare;
  /** The late values have the ranks from `size` on. */
  ranks: () => Ranks;
}

export interface OrderOptions extends ReadOptions {
  /** The field's name, for messages. */
  name: string;
  type?: ValueType;
  /** What becomes of a value that does not fit, for the warning. */
  outcome: string;
}

/** The same for the distinct values, by their positions. */
interface Order {
  compare: Compare;
  ranks: () => Ranks;
}

/** A number, and what decides between two whose nearest doubles are the same: all its digits, or a date's ticks. */
type Point = [nearest: number, finer?: Decimal | number];

/** A double tells apart any two numbers written in up to this many characters. */
const EXACT_DIGITS = 15;
const ALWAYS_REMEMBERED = 2000;
const [MISFIT, EMPTY] = [-1, -2];

/** Orders a field's values as its type, which is what they fit unless it is stated. */
export function orderValues(values: unknown[], options: OrderOptions): Ordering {
  if ((options.type ?? 'number') === 'number' && values.every((value) => typeof value === 'number')) {
    const compare: Compare = (a, b) => (values[a] ?? 0) - (values[b] ?? 0);
    return { type: 'number', lateness: () => 0, compare, ranks: () => rankNumbers(values) };
  }
  const { distinct, positions } = withoutRepeats(values);
  const type = options.type ?? inferredType(distinct, options);
  let order: Order;
  if (type === 'text' || type === 'link') {
    order = textOrder(distinct, options.locale);
  } else {
    const place = (position: number): string => itemAndField(positions.indexOf(position), options.name);
    const points = readPoints(distinct, { ...options, type, values: distinct }, !options.type, place);
    positions.forEach((position, index) => {
      if (points[position] === null) positions[index] = MISFIT;
    });
    order = pointOrder(points);
  }

  const lateness = (index: number): number => Math.max(0, -(positions[index] ?? 0));
  return {
    type,
    lateness,
    compare: (a, b) => order.compare(positions[a] ?? 0, positions[b] ?? 0),
    ranks() {
      const { rankOf, size } = order.ranks();
      const rankAt = (position: number): number =>
        position < 0 ? size - 1 - position : (rankOf[position] ?? 0);
      return {
        size,
        rankOf: new Uint32Array(values.length).map((_, index) => rankAt(positions[index] ?? 0)),
      };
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

function inferredType(values: Scalar[], options: OrderOptions): ValueType {
  if (values.every((value) => typeof value === 'number')) return 'number';
  const { type, nearly } = inferType(values, options);
  if (nearly) {
    options.warn(
      `${quote(options.name)} was ordered as text, because ${quote(nearly.odd)} is not a ${nearly.kind} like the others.`,
    );
  }
  return type;
}

/** Null for a value that does not fit. */
function readPoints(
  values: Scalar[],
  field: TypedField & OrderOptions,
  isInferred: boolean,
  place: (position: number) => string,
): (Point | null)[] {
  const read = typedReader<Point | null>(field, {
    number: (decimal) => [Number(decimal), decimal.length > EXACT_DIGITS ? decimal : undefined],
    date: (date) => [utcOf(date), date.ticks],
    boolean: (flag) => [Number(flag)],
    time: (time) => [time],
    link: () => null,
    misfit: { write: () => null, outcome: field.outcome, takesAny: isInferred },
  });
  if (field.type === 'number') warnOfCurrencies(values, `The order of ${quote(field.name)}`, field.warn);
  return values.map((value, position) =>
    typeof value === 'number' && field.type === 'number' ? [value] : read(value, () => place(position)),
  );
}

function pointOrder(points: (Point | null)[]): Order {
  const numbers = points.map((point) => point?.[0] ?? 0);
  const finer = (a: number, b: number): number => {
    const [first, second] = [points[a]?.[1], points[b]?.[1]];
    return first === second ? 0 : new Big(first ?? numbers[a] ?? 0).cmp(second ?? numbers[b] ?? 0);
  };
  const compare: Compare = (a, b) => (numbers[a] ?? 0) - (numbers[b] ?? 0) || finer(a, b);
  return {
    compare,
    ranks: () => rankNumbers(numbers, points.some((point) => point?.[1]) ? compare : undefined),
  };
}

/** Collating is slow, so text is ranked once and then compared by rank. */
function textOrder(values: Scalar[], locale = DEFAULT_LOCALE): Order {
  const ranks = rankTexts(values.map(displayText), locale);
  return {
    compare: (a, b) => (ranks.rankOf[a] ?? 0) - (ranks.rankOf[b] ?? 0),
    ranks: () => ranks,
  };
}
