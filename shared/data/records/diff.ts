import { badInput, expected } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { count, listing, quote } from '../../core/wording.js';
import { isConnectorField } from '../values/display.js';
import { valueReader } from '../values/reader.js';
import { type Comparing, sameValue } from '../values/same-value.js';
import type { TimeZone } from '../values/time-zone.js';
import { type ListedField, typedFields } from './field-list.js';
import { type Field, fieldNames, getter, valuesOf } from './fields.js';
import { EMPTY_KEY, uniquePositions } from './keys.js';
import { foldName } from './names.js';
import { checkPaired, pairedKeys } from './paired-keys.js';

export interface DiffRequest {
  source: unknown[];
  target: unknown[];
  key: string[];
  targetKey?: string[];
  compare?: string[];
  targetCompare?: string[];
  ignoreCase: boolean;
  locale?: string;
  timeZone: TimeZone;
}

export interface Diff {
  added: unknown[];
  removed: unknown[];
  changed: { source: unknown; target: unknown; fields: string[] }[];
  unchangedCount: number;
}

/** What to do to `target` so that it matches `source`. */
export function diffItems(request: DiffRequest, warn: Warn): Diff {
  const { source, target, locale, timeZone } = request;
  const sourceKey = typedFields(request.key, source, 'key');
  const targetKey = typedFields(
    request.targetKey ?? request.key,
    target,
    request.targetKey ? 'targetKey' : 'key',
  );
  checkPaired(sourceKey, 'key', targetKey, 'targetKey');

  const [sourceKeys = [], targetKeys = []] = pairedKeys(
    [
      { items: source, fields: sourceKey },
      { items: target, fields: targetKey },
    ],
    { ...request, warn },
    false,
  ).map((keys) => keys.flat());
  const inSource = uniquePositions(sourceKeys, source, sourceKey, 'source');
  const inTarget = uniquePositions(targetKeys, target, targetKey, 'target');
  const keyless = source.length - inSource.size + target.length - inTarget.size;
  if (keyless > 0)
    warn(
      `An empty key matches nothing, so ${count(keyless, 'item')} without one went to "added" or "removed".`,
    );

  const comparisons = comparedFields(request, [...sourceKey, ...targetKey], warn).map(([ours, theirs]) => {
    const readers: Comparing['readers'] = [
      valueReader(valuesOf(source, ours.get), { locale, warn }),
      valueReader(valuesOf(target, theirs.get), { locale, warn }),
    ];
    return { ours, theirs, how: { readers, type: ours.suffix ?? theirs.suffix, timeZone } };
  });

  const diff: Diff = { added: [], removed: [], changed: [], unchangedCount: 0 };
  source.forEach((item, position) => {
    const match = inTarget.get(sourceKeys[position] ?? EMPTY_KEY);
    if (match === undefined) {
      diff.added.push(item);
      return;
    }
    const differing = comparisons.filter(({ ours, theirs, how }) => {
      try {
        return !sameValue(ours.get(item), theirs.get(target[match]), how);
      } catch (error) {
        throw expected(error).at(`Source item ${position + 1}, field ${quote(ours.name)}`);
      }
    });
    if (differing.length === 0) diff.unchangedCount++;
    else
      diff.changed.push({
        source: item,
        target: target[match],
        fields: differing.map(({ ours }) => ours.name),
      });
  });
  diff.removed = target.filter((_, position) => !inSource.has(targetKeys[position] ?? EMPTY_KEY));
  return diff;
}

function comparedFields(
  { source, target, compare, targetCompare }: DiffRequest,
  keys: Field[],
  warn: Warn,
): [ListedField, ListedField][] {
  if (compare) {
    checkPaired(compare, 'compare', targetCompare ?? compare, 'targetCompare');
    const ours = typedFields(compare, source, 'compare', warn);
    // Get items leaves out a column that is empty in every item, so the target may lack a field altogether.
    const theirs = targetCompare ? typedFields(targetCompare, target, 'targetCompare', warn) : ours;
    const absent = ours.filter(
      ({ get }) => !targetCompare && target.length > 0 && target.every((item) => get(item) === undefined),
    );
    for (const { name } of absent) {
      warn(
        `No target item has the field ${quote(name)}, so it counts as empty. If it has another name there, set "targetCompare".`,
      );
    }
    return ours.map((field, index) => [field, theirs[index] ?? field]);
  }
  if (targetCompare)
    throw badInput('"targetCompare" needs "compare", which names the same fields in the source.', 'compare');

  const theirNames = new Set(fieldNames(target).map(foldName));
  const keyNames = new Set(keys.map(({ name }) => foldName(name)));
  const candidates = fieldNames(source).filter(
    (name) => !keyNames.has(foldName(name)) && !isConnectorField(name),
  );
  const shared = candidates.filter((name) => theirNames.has(foldName(name)));
  if (shared.length < candidates.length && target.length > 0) {
    const skipped = candidates.filter((name) => !theirNames.has(foldName(name)));
    warn(
      `No target item has ${listing(skipped)}, so nothing was compared there. To compare it, use "compare" and "targetCompare".`,
    );
  }
  return shared.map((name) => ({ name, get: getter(name) })).map((field) => [field, field]);
}
