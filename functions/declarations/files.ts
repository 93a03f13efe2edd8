import type { Input } from '../../shared/operation/input.js';
import * as input from '../../shared/operation/inputs/index.js';

/** The input that names the file which an operation makes. */
export function resultName(fallback: string): Input<string> {
  return input
    .text('File name', 'The name to give the file. Its extension is added if it is missing.')
    .default(fallback)
    .advanced();
}
