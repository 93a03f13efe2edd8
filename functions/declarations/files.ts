import { fileResult, type FileResult } from '../../shared/data/content/content-type.js';
import { nameOfResult, typeNamedBy } from '../../shared/data/content/file-names.js';
import type { Input } from '../../shared/operation/input.js';
import * as input from '../../shared/operation/inputs/index.js';

/** The input that names the file which an operation makes. */
export function resultName(fallback: string): Input<string> {
  return input
    .text('File name', 'The name to give the file. Its extension is added if it is missing.')
    .default(fallback)
    .advanced();
}

/** A file that a worker has made, as an operation returns it. */
export async function madeFile(
  fileName: string,
  extension: string,
  bytes: Buffer,
  replaced?: RegExp,
): Promise<FileResult> {
  const name = nameOfResult(fileName, extension, replaced);
  return fileResult(name, (await typeNamedBy(name)) ?? 'application/octet-stream', bytes);
}
