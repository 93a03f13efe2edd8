import { randomUUID } from 'node:crypto';
import { link, mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OperationError } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import type { Destination } from './destination.js';

const LONGEST_NAME_BYTES = 255;
const VISIBLE = { isCheckedOut: false };

/** A folder on this computer that stands in for a library. It holds the files and nothing else. */
export async function openLocalFolder(root: string, levels: string[], warn: Warn): Promise<Destination> {
  let folder = resolve(root);
  let spelling = await onDisk(() => enter(folder));
  for (const level of levels) {
    folder = join(folder, spelling(level));
    spelling = await onDisk(() => enter(folder));
  }
  const pathOf = (name: string): string => join(folder, spelling(name));

  // A file gets its name only once it is whole, so no reader and no crash can leave half of one there.
  const publish = <T>(bytes: Buffer, giveName: (draft: string) => Promise<T>): Promise<T> =>
    onDisk(async () => {
      const draft = join(folder, `.${randomUUID()}.tmp`);
      try {
        await writeFile(draft, bytes, { flag: 'wx', flush: true });
        return await giveName(draft);
      } finally {
        await rm(draft, { force: true });
      }
    });

  return {
    lanes: 4,
    fits: (name) => Buffer.byteLength(name) <= LONGEST_NAME_BYTES,
    urlOf: (name) => pathToFileURL(pathOf(name)).href,
    create: (name, bytes) =>
      publish(bytes, async (draft) => {
        const isStored = await link(draft, pathOf(name)).then(() => true, on('EEXIST', false));
        return isStored ? { isStored, ...VISIBLE } : { isStored, mayBeOurs: false };
      }),
    replace: (name, bytes) => publish(bytes, (draft) => rename(draft, pathOf(name)).then(() => VISIBLE)),
    find: (name, sizes) =>
      onDisk(async () => {
        const found = await stat(pathOf(name)).catch(on('ENOENT', undefined));
        const stored =
          found?.isFile() && sizes.includes(found.size) ? await readFile(pathOf(name)) : undefined;
        return found && { ...VISIBLE, holds: (bytes) => stored?.equals(bytes) ?? false };
      }),
    finish(_name, metadata) {
      if (metadata) warn('The local folder has no columns, so "metadata" was not stored.');
      return Promise.resolve();
    },
  };
}

/** Makes the folder. Names compare in any letter case, as in SharePoint, so this returns how each is spelled there. */
async function enter(folder: string): Promise<(name: string) => string> {
  await mkdir(folder, { recursive: true });
  const names = new Map((await readdir(folder)).map((name) => [name.normalize().toLowerCase(), name]));
  return (name) => names.get(name.toLowerCase()) ?? name;
}

function on<T>(code: string, result: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code === code) return result;
    throw error;
  };
}

async function onDisk<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    if (code === 'ENOSPC' || code === 'EDQUOT')
      throw new OperationError(
        'storage_full',
        'The disk that holds LOCAL_LIBRARY_DIR is full. Free some space.',
      );
    if (code === 'ENAMETOOLONG')
      throw new OperationError('refused', 'The path is too long for this computer. Shorten "folder".');
    if (code === 'EEXIST' || code === 'ENOTDIR' || code === 'EISDIR') {
      throw new OperationError(
        'name_taken',
        'A file has the name of the folder, or a folder that of the file. Choose another name.',
      );
    }
    throw new OperationError(
      'refused',
      `The local folder cannot be written to (${String(code)}). Check LOCAL_LIBRARY_DIR and its permissions.`,
    );
  }
}
