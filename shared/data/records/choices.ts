import { isBooleanWord, readBoolean } from '../values/booleans.js';
import { displayText } from '../values/display.js';
import { foldName } from './names.js';

/** One entry of a form's drop-down list. */
export interface Choice {
  /** What the file stores. */
  value: string;
  /** What a person knows it as. */
  display: string;
}

/** The choice that a value means: by its text, then by what is stored, then in another letter case, then as yes or no. */
export function findChoice(choices: Choice[], sent: unknown): Choice | undefined {
  const text = displayText(sent);
  return (
    choices.find(({ display }) => display === text) ??
    choices.find(({ value }) => value === text) ??
    choices.find(({ value, display }) => [value, display].map(foldName).includes(foldName(text))) ??
    choices.find(
      ({ display }) =>
        isBooleanWord(text) && /\p{L}/u.test(display) && readBoolean(display) === readBoolean(text),
    )
  );
}
