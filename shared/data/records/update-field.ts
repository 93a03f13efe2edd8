import { isList, isRecord, setOwn } from '../json/value.js';
import { keyFor } from './names.js';

/**
 * Works out a new value for each place that a field's name leads to, by the rules of `getter`. It returns the
 * steps that store them, so that several fields can be read before any is changed.
 */
export function updateField(
  item: unknown,
  name: string,
  change: (value: unknown) => unknown,
): (() => void)[] {
  const walk = (holder: unknown, path: string, find: typeof keyFor): (() => void)[] => {
    if (isList(holder)) return holder.flatMap((entry) => walk(entry, path, find));
    if (!isRecord(holder)) return [];
    const whole = find(holder, path);
    if (whole !== undefined) {
      const value = change(holder[whole]);
      return [() => setOwn(holder, whole, value)];
    }
    const steps = [...path.matchAll(/[./]/g)].flatMap(({ index }) => {
      const key = find(holder, path.slice(0, index));
      return key === undefined ? [] : walk(holder[key], path.slice(index + 1), find);
    });
    return steps.length === 0 && holder !== item && isList(holder.results)
      ? walk(holder.results, path, find)
      : steps;
  };

  if (isList(item)) {
    const value = change(item[Number(name)]);
    return Number(name) < item.length ? [() => (item[Number(name)] = value)] : [];
  }
  const exact = walk(item, name, (record, key) => (Object.hasOwn(record, key) ? key : undefined));
  return exact.length > 0 ? exact : walk(item, name, keyFor);
}
