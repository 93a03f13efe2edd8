import { isList, isRecord, setOwn } from '../json/value.js';

/**
 * Works out a new value for each place that a field's name leads to, by the rules of `getter`. It returns the
 * steps that store them, so that several fields can be read before any is changed.
 */
export function updateField(
  item: unknown,
  name: string,
  change: (value: unknown) => unknown,
): (() => void)[] {
  const walk = (holder: unknown, path: string, fold: (text: string) => string): (() => void)[] => {
    if (isList(holder)) return holder.flatMap((entry) => walk(entry, path, fold));
    if (!isRecord(holder)) return [];
    const wanted = fold(path);
    const whole = Object.hasOwn(holder, path)
      ? path
      : Object.keys(holder).find((key) => fold(key) === wanted);
    if (whole !== undefined) {
      const value = change(holder[whole]);
      return [() => setOwn(holder, whole, value)];
    }
    const heads = Object.keys(holder).filter(
      (key) => /[./]/.test(path.charAt(key.length)) && wanted.startsWith(fold(key)),
    );
    const steps = heads.flatMap((key) => walk(holder[key], path.slice(key.length + 1), fold));
    return steps.length === 0 && holder !== item && isList(holder.results)
      ? walk(holder.results, path, fold)
      : steps;
  };

  if (isList(item)) {
    const value = change(item[Number(name)]);
    return Number(name) < item.length ? [() => (item[Number(name)] = value)] : [];
  }
  const exact = walk(item, name, (text) => text);
  return exact.length > 0 ? exact : walk(item, name, (text) => text.toLowerCase());
}
