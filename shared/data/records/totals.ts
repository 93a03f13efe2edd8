import Big from 'big.js';
import { badInput } from '../../core/errors.js';
import { checkListItems } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { itemAndField, quote } from '../../core/wording.js';
import { isBlank, type JsonRecord } from '../json/value.js';
import { displayText, entriesOf } from '../values/display.js';
import { isPlaceholder, misfit } from '../values/misfits.js';
import { type Decimal, toJsonNumber, warnOfCurrencies } from '../values/numbers.js';
import { orderValues } from '../values/order.js';
import { valueReader } from '../values/reader.js';
import { type TypedField, type TypedReader, typedReader } from '../values/typed.js';
import { readFieldList } from './field-list.js';

const TOTALS = ['sum', 'avg', 'min', 'max', 'count'] as const;

/** A field's values that are not empty. A path through a list gives an item several. */
interface Column {
  name: string;
  values: unknown[];
  /** The position of the item that each value came from. */
  owners: number[];
  locale: string | undefined;
  warn: Warn;
}

/** Works out a total over some of a column's values, given by their positions. */
type Total = (positions: number[]) => unknown;

/** Reads the fields once, and returns the function that totals any set of the items, given by their positions. */
export function totaller(
  entries: string[],
  items: unknown[],
  locale: string | undefined,
  warn: Warn,
): (members: number[]) => JsonRecord {
  const totals = readFieldList(entries, items, 'totals', TOTALS, warn).map(
    ({ name, get, suffix = 'sum' }) => {
      const column: Column = { name, values: [], owners: [], locale, warn };
      const starts = items.map((item, owner) => {
        const start = column.values.length;
        const value = get(item);
        for (const entry of entriesOf(value) ?? [value]) {
          if (isBlank(entry)) continue;
          column.values.push(entry);
          column.owners.push(owner);
        }
        return start;
      });
      checkListItems(column.values.length, `The field ${quote(name)}`);
      const total =
        suffix === 'count'
          ? count
          : suffix === 'sum' || suffix === 'avg'
            ? adding(column, suffix)
            : extreme(column, suffix);
      return (members: number[]): [string, unknown] => {
        const positions: number[] = [];
        for (const member of members) {
          for (let at = starts[member] ?? 0; column.owners[at] === member; at++) positions.push(at);
        }
        return [`${name}_${suffix}`, total(positions)];
      };
    },
  );
  return (members) => Object.fromEntries(totals.map((total) => total(members)));
}

function count(positions: number[]): number {
  return positions.length;
}

function adding({ name, values, owners, locale, warn }: Column, kind: 'sum' | 'avg'): Total {
  const read = addendReader({ name, values, locale, warn });
  const decimals = values.map((value, at) => read(value, () => itemAndField(owners[at] ?? 0, name)));
  return (all) => {
    const positions = all.filter((at) => decimals[at] !== null);
    warnOfCurrencies(
      positions.map((at) => values[at]),
      `A total of ${quote(name)}`,
      warn,
    );
    const sum = positions.reduce((total, at) => total.plus(decimals[at] ?? 0), new Big(0));
    if (!Number.isFinite(Number(sum)))
      throw badInput(`The sum of ${quote(name)} is too large to be a number.`, 'totals');
    if (kind === 'sum') return toJsonNumber(sum.toFixed());
    return positions.length > 0 ? toJsonNumber(sum.div(positions.length).toFixed()) : null;
  };
}

/** The first or last value in the order that sort would give. A number held as text comes back as a number. */
function extreme({ name, values, locale, warn }: Column, kind: 'min' | 'max'): Total {
  const { compare, lateness, type } = orderValues(values, {
    name,
    locale,
    warn,
    outcome: 'left out of the total',
  });
  const readNumber = valueReader(values, { locale, warn }).number;
  const sign = kind === 'min' ? 1 : -1;
  return (positions) => {
    const filled = positions.filter((position) => lateness(position) === 0);
    if (filled.length === 0) return null;
    const best = filled.reduce((a, b) => (sign * compare(b, a) < 0 ? b : a));
    const decimal = type === 'number' ? readNumber(values[best]) : undefined;
    return decimal === undefined ? values[best] : toJsonNumber(decimal);
  };
}

/** Null for a word that stands in for a number. One with digits, such as "12 kg", would make the total wrong, and is refused. */
function addendReader(field: Omit<TypedField, 'type'>): TypedReader<Decimal | null> {
  const write = (value: unknown): null => {
    if (/\d/.test(displayText(value)) && !isPlaceholder(value)) throw misfit(value, 'number');
    return null;
  };
  return typedReader<Decimal | null, 'number'>(
    { ...field, type: 'number' },
    { number: (decimal) => decimal, misfit: { write, outcome: 'left out of the total' } },
  );
}
