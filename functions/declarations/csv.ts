import { badInput } from '../../shared/core/errors.js';
import { quote } from '../../shared/core/wording.js';
import type { Input } from '../../shared/operation/input.js';
import * as input from '../../shared/operation/inputs/index.js';

const NAMED = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);

export function delimiterInput(description: string): Input<string> {
  return input.textAs('Delimiter', description, (sent) => {
    const delimiter = NAMED.get(sent.trim().toLowerCase()) ?? (sent.trim() || sent);
    if (/^[^"\r\n\p{L}\d]{1,3}$/u.test(delimiter)) return delimiter;
    throw badInput(`${quote(sent)} cannot be a delimiter. Use a sign such as , or ; or |, or the word tab.`);
  });
}
