import { badInput } from '../../core/errors.js';
import { listing, quote, suggestion } from '../../core/wording.js';
import { SentFile } from '../../data/content/sent-file.js';
import { isScalar } from '../../data/json/value.js';
import { readBoolean } from '../../data/values/booleans.js';
import { plainValue } from '../../data/values/display.js';
import { type Input, inputOf } from '../input.js';

export function readText(value: unknown, name: string): string {
  if (isScalar(value)) return String(value);
  if (value instanceof SentFile) return value.utf8();
  throw badInput(`"${name}" must be text, but it is ${quote(value)}.`);
}

export const text = inputOf({ schema: { type: 'string' }, read: readText });

/** Text to work on, which may be empty. */
export const content = inputOf({ schema: { type: 'string' }, read: readText, takesEmpty: true });

/** Text or a number, left as it was sent for the operation to interpret. */
export const scalar = inputOf({
  schema: { type: 'string' },
  read: (value, name) => (isScalar(value) ? value : readText(plainValue(value), name)),
});

export const boolean = inputOf({
  schema: { type: 'boolean' },
  read(value, name) {
    const flag = readBoolean(value);
    if (flag === undefined) throw badInput(`"${name}" must be true or false, but it is ${quote(value)}.`);
    return flag;
  },
});

function toNumber(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  return typeof value === 'string' && /^\s*[+-]?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : NaN;
}

export function integer(
  label: string,
  description: string,
  minimum: number,
  maximum = 2 ** 31 - 1,
): Input<number> {
  return inputOf({
    schema: { type: 'integer', format: 'int32', minimum, maximum },
    read(value, name) {
      const whole = toNumber(value);
      if (Number.isInteger(whole) && whole >= minimum && whole <= maximum) return whole;
      throw badInput(
        `"${name}" must be a whole number from ${minimum} to ${maximum}, but it is ${quote(value)}.`,
      );
    },
  })(label, description);
}

/** A number in any spelling, left as it was sent for the operation to read in its locale. */
export const amount = inputOf({ schema: { type: 'number' }, read: plainValue });

export function choice<const T extends string>(
  label: string,
  description: string,
  choices: readonly T[],
  synonyms: Record<string, NoInfer<T>> = {},
): Input<T> {
  const byName = new Map([
    ...choices.map((known): [string, T] => [known.toLowerCase(), known]),
    ...Object.entries(synonyms),
  ]);
  return inputOf({
    schema: { type: 'string', enum: choices },
    read(value, name) {
      const sent = readText(value, name).trim();
      const chosen = byName.get(sent.toLowerCase());
      if (chosen !== undefined) return chosen;
      throw badInput(
        `"${name}" cannot be ${quote(sent)}.${suggestion(sent, choices)} The choices are ${listing(choices)}.`,
      );
    },
  })(label, description);
}

/** Text that `interpret` checks and turns into something else. */
export function textAs<T>(label: string, description: string, interpret: (sent: string) => T): Input<T> {
  return inputOf({
    schema: { type: 'string' },
    read: (value, name) => interpret(readText(value, name)),
  })(label, description);
}

/** The address at which a flow takes a webhook's calls. The platform fills it in. */
export const callbackUrl = inputOf({
  schema: { type: 'string', 'x-ms-notification-url': true },
  read: readText,
});
