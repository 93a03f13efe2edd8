import {
  ERR_ENCRYPTED,
  ERR_INVALID_PASSWORD,
  ERR_UNSUPPORTED_COMPRESSION,
  ERR_UNSUPPORTED_ENCRYPTION,
  type FileEntry as ArchivedFile,
} from '@zip.js/zip.js';
import { badInput, OperationError } from '../../core/errors.js';
import { checkReplyBytes, LIMITS } from '../../core/limits.js';
import type { Warn } from '../../core/warnings.js';
import { listing, quote } from '../../core/wording.js';
import { contentTypeOf } from '../../data/content/content-type.js';
import { describeFile } from '../../data/content/describe.js';
import { matchesWildcard } from '../../data/values/wildcard.js';
import { listArchive, tooManyFiles } from './library.js';
import { nameReader } from './names.js';
import { levelsOf, Paths } from './paths.js';

interface Job {
  file: Buffer;
  password?: string;
  encoding?: string;
  pattern?: string;
}

export interface Extracted {
  path: string;
  fileName: string;
  contentType: string;
  bytes: Buffer;
}

const WHAT = 'The archive';
const MACOS_LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|\._[^/]*$)/;
const [UNIX_KIND, UNIX_LINK] = [0o170000, 0o120000];
const BASE64_GROWTH = 4 / 3;

export async function extractArchive(
  { file, password, encoding, pattern }: Job,
  warn: Warn,
): Promise<Extracted[]> {
  if (file.toString('latin1', 0, 2) !== 'PK')
    throw badInput(`The file is ${await describeFile(file)}, not a zip archive. Send a .zip file.`, 'file');
  const entries = await listArchive(file, WHAT);
  const nameOf = await nameReader(entries, encoding, warn);
  const paths = new Paths(warn);
  const all = entries.flatMap((entry) => {
    const name = nameOf(entry);
    if (entry.directory || /[/\\]$/.test(name) || MACOS_LITTER.test(levelsOf(name).join('/'))) return [];
    if (((entry.externalFileAttributes >>> 16) & UNIX_KIND) !== UNIX_LINK) return { entry, name };
    warn(`${quote(name)} is a link to another file, and was left out.`);
    return [];
  });
  const wanted = all.filter(({ name }) => pattern === undefined || matches(levelsOf(name), pattern));
  if (wanted.length > LIMITS.archiveFiles) throw tooManyFiles(WHAT);
  if (all.length === 0) warn('The archive holds no files.');
  else if (wanted.length === 0)
    warn(`No file matches ${quote(pattern)}. The archive holds ${listing(all.map(({ name }) => name))}.`);

  let total = 0;
  const countBytes = (size: number): void =>
    checkReplyBytes((total += size) * BASE64_GROWTH, 'Set "pattern" to unpack fewer files at a time.');
  const files: Extracted[] = [];
  for (const { entry, name } of wanted) {
    const bytes = await unpack(entry, name, password, countBytes);
    const path = paths.add(name);
    const fileName = path.replace(/.*\//, '');
    files.push({ path, fileName, contentType: await contentTypeOf(bytes, fileName), bytes });
  }
  return files;
}

/** A pattern with a folder is held to the whole path, and one without to the name. */
function matches(levels: string[], patterns: string): boolean {
  return [patterns, ...patterns.split(/[,;]/)].some((pattern) => {
    const wanted = levelsOf(pattern);
    const subject = wanted.length > 1 ? levels : levels.slice(-1);
    return matchesWildcard(subject.join('/'), wanted.join('/').replace(/^\*\*\//, '*'));
  });
}

/** The bytes are counted as they come, since an archive can lie about its sizes. */
async function unpack(
  entry: ArchivedFile,
  name: string,
  password: string | undefined,
  countBytes: (size: number) => void,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      countBytes(chunk.length);
      chunks.push(chunk);
    },
  });
  try {
    await entry.getData(sink, { password, checkCrc32: true });
    return Buffer.concat(chunks);
  } catch (error) {
    // Throws again, if it was the limit that stopped it.
    countBytes(0);
    throw explain(error instanceof Error ? error.message : '', entry, quote(name));
  }
}

function explain(cause: string, { zipCrypto }: ArchivedFile, name: string): OperationError {
  if (cause === ERR_ENCRYPTED)
    return badInput('The archive has a password. Give it in "password".', 'password');
  if (cause === ERR_UNSUPPORTED_COMPRESSION || cause === ERR_UNSUPPORTED_ENCRYPTION)
    return badInput(
      `${name} is packed by a method that cannot be read here, such as LZMA. Zip it again with Deflate.`,
      'file',
    );
  // The older encryption lets one wrong password in 256 through, which then looks like damage.
  if (cause === ERR_INVALID_PASSWORD || zipCrypto)
    return badInput(`The password is wrong for ${name}. Check its letter case and spaces.`, 'password');
  return badInput(`The archive is damaged at ${name}. Get the file again, and send it whole.`, 'file');
}
