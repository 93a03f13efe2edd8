export type JsonRecord = Record<string, unknown>;

/** Whole numbers past 2^53 are bigints, so that they keep their digits. */
export type Scalar = string | number | bigint | boolean;

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value !== 'object' && value !== undefined;
}

/** Whether a field has no value: null, missing, blank text or an empty list. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || (isList(value) && value.length === 0);
}

/** A field of a record, never of its prototype. */
export function ownValue(record: JsonRecord, name: string): unknown {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function ownValueIgnoringCase(record: JsonRecord, name: string): unknown {
  if (Object.hasOwn(record, name)) return record[name];
  const wanted = name.toLowerCase();
  const key = Object.keys(record).find((candidate) => candidate.toLowerCase() === wanted);
  return key === undefined ? undefined : record[key];
}

/** Sets a field even when it is called `__proto__`, which plain assignment takes for the prototype. */
export function setOwn(record: JsonRecord, name: string, value: unknown): void {
  if (name !== '__proto__') record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/** A list, also inside the wrappers that connectors and SharePoint's REST API put around one. */
export function unwrapList(value: unknown): unknown[] | undefined {
  if (isList(value)) return value;
  if (!isRecord(value)) return undefined;
  return [value.value, isRecord(value.d) ? value.d.results : value.results].find(isList);
}

/** A copy of the data with every value that is not a list or a record put through `change`. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (isList(value)) return value.map((item) => mapLeaves(item, change));
  if (!isRecord(value)) return change(value);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, mapLeaves(field, change)]));
}

export function isOmitted(value: unknown): value is undefined | null | '' {
  return value === undefined || value === null || value === '';
}

/** JavaScript puts fields that are named by whole numbers, such as years, before all others. */
const sentOrders = new WeakMap<JsonRecord, string[]>();

export function recordInOrder(entries: [string, unknown][]): JsonRecord {
  const record = Object.fromEntries(entries);
  sentOrders.set(record, [...new Set(entries.map(([name]) => name))]);
  return record;
}

/** The names of a record's fields, in the order in which they were sent. */
export function namesIn(record: JsonRecord): string[] {
  return sentOrders.get(record) ?? Object.keys(record);
}
