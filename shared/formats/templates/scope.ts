import { Context, Drop, toValue } from 'liquidjs';
import { isList, isRecord, type JsonRecord } from '../../data/json/value.js';
import { keyFor } from '../../data/records/names.js';
import { displayText } from '../../data/values/display.js';
import { defuse } from './markup.js';
import { asWritten } from './source.js';

type Key = Parameters<Context['readProperty']>[1];

/** Wherever Liquid turns a record into text, a person shows as a name and never as `[object Object]`. */
const DISPLAYED = {
  [Symbol.toPrimitive](this: JsonRecord): string {
    return displayText(this);
  },
};

/** A copy of the caller's data that is safe to hand to Liquid. Adds the names of its fields to `keys`. */
export function adoptData(value: unknown, keys: Set<string>): unknown {
  if (typeof value === 'string') return defuse(value);
  if (isList(value)) return value.map((item) => adoptData(item, keys));
  if (!isRecord(value)) return value;
  const fields = Object.entries(value).map(([key, field]): [string, unknown] => {
    keys.add(key);
    return [defuse(key), adoptData(field, keys)];
  });
  return Object.setPrototypeOf(Object.fromEntries(fields), DISPLAYED);
}

/** Finds names as makers write them, and keeps track of those that have no value. */
export class Scope extends Context {
  readonly #missing = new Set<string>();
  /** Names just found empty, which a condition or `default` may yet excuse. */
  #suspects: string[] = [];

  get missing(): string[] {
    this.settle();
    return [...this.#missing];
  }

  settle(): void {
    for (const name of this.#suspects.splice(0)) this.#missing.add(name);
  }

  excuseLast(): void {
    this.#suspects.pop();
  }

  excuseAll(): void {
    this.#suspects = [];
  }

  override _get(path: Key[]): ReturnType<Context['_get']> {
    const [head = '', ...rest] = path;
    const name = String(toValue(head));
    const isExact = (): boolean => Object.hasOwn(this.getAll(), name);
    const known = super._get([head]);
    // Liquid gives every object a size, the whole of the data too.
    let value =
      known === undefined || (name === 'size' && !isExact()) ? this.#find(this.getAll(), name) : known;
    for (const key of rest) value = this.readProperty(value as object, key);

    if (value === undefined)
      this.#suspects.push(path.map((key) => asWritten(String(toValue(key)))).join('.'));
    return value;
  }

  override readProperty(holder: object, key: Key): unknown {
    const name: unknown = toValue(key);
    if (typeof name !== 'string') return super.readProperty(holder, key);
    // The objects that Liquid makes itself, such as forloop, are read through their prototypes.
    if (holder instanceof Drop)
      return name in Object.prototype || name === 'next' ? undefined : super.readProperty(holder, key);
    const found = this.#find(holder, name);
    return found === undefined ? super.readProperty(holder, key) : found;
  }

  override spawn(scope: object = {}): Context {
    return new Scope(scope, this.opts, { sync: true });
  }

  /** The exact key, else another spelling of it, else a path: a key with a dot may belong to other data. */
  #find(holder: unknown, name: string): unknown {
    if (!isRecord(holder)) return undefined;
    if (Object.hasOwn(holder, name)) return holder[name];
    const written = asWritten(name);
    const key = keyFor(holder, written);
    if (key !== undefined) return holder[key];
    if (written === name || !written.includes('.')) return undefined;
    return written
      .split('.')
      .reduce<unknown>((value, part) => this.readProperty(value as object, part), holder);
  }
}
