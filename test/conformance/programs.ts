import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/folders.js';

/** Runs one of the independent programs that results are held to. */
export function runProgram(program, args, cwd) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, LC_ALL: 'C.UTF-8', TZ: 'UTC' },
  });
  if (error) throw new Error(`This suite needs ${program}. See docs/contributing.md.`, { cause: error });
  return { status, stdout, stderr };
}

/** Writes content, or a file as an operation returns it, to a new temporary folder, and gives its path. */
export function onDisk(content, name = content.fileName) {
  const path = join(temporaryFolder(), name);
  writeFileSync(
    path,
    content.fileContent === undefined ? content : Buffer.from(content.fileContent, 'base64'),
  );
  return path;
}
