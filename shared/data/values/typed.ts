import { expected } from '../../core/errors.js';
import { isBlank } from '../json/value.js';
import type { Reader } from './convention.js';
import { type DateValue, DAY, dayOf } from './date-value.js';
import { readersDate } from './formats.js';
import { type Link, readLink } from './links.js';
import { fewMisfits, type Kind, misfit, warnOfMisfit } from './misfits.js';
import type { Decimal } from './numbers.js';
import { type ReadOptions, valueReader } from './reader.js';
import type { TimeZone } from './time-zone.js';

export const VALUE_TYPES = ['text', 'number', 'money', 'boolean', 'date', 'time', 'link'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** What to make of a value of each kind. */
export interface Writers<T> {
  number: (decimal: Decimal, sent: unknown) => T;
  boolean: (flag: boolean) => T;
  date: (date: DateValue) => T;
  time: (time: number) => T;
  link: (link: Link) => T;
  /** For the few values that do not fit. Without this they are refused. */
  misfit?: {
    write: (sent: unknown) => T;
    /** The end of the warning: "so it was …". */
    outcome: string;
    /** Whether to take every such value, however many there are and whatever they look like. */
    takesAny?: boolean;
  };
}

export interface TypedField extends ReadOptions {
  name: string;
  type: Exclude<ValueType, 'text'>;
  values: Iterable<unknown>;
  timeZone?: TimeZone;
}

/** Gives null for an empty value. `place` says where the value stands, should it be refused. */
export type TypedReader<T> = (value: unknown, place: () => string) => T | null;

/** Reads a field's values as its type, and passes each to the writer for that type. */
export function typedReader<T, Type extends TypedField['type'] = TypedField['type']>(
  field: TypedField & { type: Type },
  writers: Pick<Writers<T>, 'misfit' | (Type extends 'money' ? 'number' : Type)>,
): TypedReader<T> {
  const { name, type, values, warn }: TypedField = field;
  const kind: Kind = type === 'money' ? 'number' : type;
  const read = readerOf(kind, field);
  const write = (writers as Writers<T>)[kind] as (meaning: unknown, sent: unknown) => T;
  const takesAny = kind === 'link' || writers.misfit?.takesAny;
  const isOneOfFew = fewMisfits(values, read);

  return (value, place) => {
    if (isBlank(value)) return null;
    try {
      const meaning = read(value);
      if (meaning !== undefined) return write(meaning, value);
      if (!writers.misfit || !(takesAny || isOneOfFew(value))) throw misfit(value, kind);
      warnOfMisfit(value, kind, name, writers.misfit.outcome, warn);
      return writers.misfit.write(value);
    } catch (error) {
      throw expected(error).at(place());
    }
  };
}

function readerOf(kind: Kind, field: TypedField): Reader<unknown> {
  if (kind === 'link') return readLink;
  const reader = valueReader(field.values, field);
  if (kind !== 'time') return reader[kind];
  return (value) => {
    const date = reader.likelyDate(value);
    if (!date) return reader.time(value);
    const { wallClock } = field.timeZone ? readersDate(date, field.timeZone) : date;
    return wallClock - dayOf(wallClock) * DAY;
  };
}
