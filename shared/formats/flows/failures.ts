import { badInput } from '../../core/errors.js';
import { isList, isRecord, isScalar, type JsonRecord, ownValue } from '../../data/json/value.js';
import { findMessage, reasonsIn } from './message.js';

export interface Failure {
  action: string;
  code: string;
  message: string;
}

/** The actions that failed, from the output of `result('Scope')`. */
export function findFailures(results: unknown[]): Failure[] {
  const actions = results.flat();
  const stray = actions.findIndex((entry) => !isRecord(entry) || !('status' in entry || 'outputs' in entry));
  if (stray !== -1) {
    throw badInput(
      `Item ${stray + 1} of "results" is not the result of an action. Send result('Scope'), with the name of your scope.`,
      'results',
    );
  }
  return actions.filter(isRecord).flatMap((action) => failuresOf(action, 'Unnamed action'));
}

/** A loop or scope fails because something inside it did, so it is reported only when that is not known. */
function failuresOf(action: JsonRecord, parentName: string): Failure[] {
  const name = typeof action.name === 'string' ? action.name : parentName;
  const inner = innerActions(action).flatMap((child) => failuresOf(child, name));
  const status = typeof action.status === 'string' ? action.status : '';
  if (inner.length > 0 || !/^(failed|timedout|faulted|aborted)$/i.test(status)) return inner;

  const outputs = isRecord(action.outputs) ? action.outputs : {};
  const codes = [
    isRecord(action.error) ? action.error.code : undefined,
    action.code,
    outputs.statusCode,
    status,
  ];
  const code = String(codes.find((candidate) => isScalar(candidate) && candidate !== 'NotSpecified'));
  const said = findMessage(action.error) ?? findMessage(outputs.body);
  const message = [said ?? [], reasonsIn(outputs.errors)].flat().join(' ') || undefined;
  const fallback = isScalar(outputs.statusCode)
    ? `The service answered with status ${outputs.statusCode}.`
    : 'The action gave no message.';
  return [{ action: name, code, message: message ?? fallback }];
}

/** An action's outputs are its repetitions when it is in a loop, and the flow's own data when it is not. */
function innerActions(action: JsonRecord): JsonRecord[] {
  const isRun = (entry: unknown): entry is JsonRecord =>
    isRecord(entry) &&
    (('status' in entry &&
      ['code', 'startTime', 'trackingId', 'error', 'outputs'].some((field) => field in entry)) ||
      ('name' in entry && isList(entry.outputs)));
  const isPlainSuccess = action.status === 'Succeeded' && 'inputs' in action;
  return ['outputs', 'repetitions', 'actions']
    .map((field) => ownValue(action, field))
    .flatMap((inner) => (isList(inner) && !isPlainSuccess ? inner.flat().filter(isRun) : []));
}
