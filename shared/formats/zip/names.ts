import { isUtf8 } from 'node:buffer';
import type { Entry } from '@zip.js/zip.js';
import type { Warn } from '../../core/warnings.js';
import { findCodec } from '../../data/content/codecs.js';
import { guessEncoding } from '../../data/content/guess-encoding.js';

/** What Windows Explorer writes names in, in Western Europe. The letters of its American code page are the same. */
const WESTERN = 'cp850';
const LATIN = /^(windows-125[0247]|iso-8859-2|macintosh)$/;

/** Gives each entry's name. Many programs write names in the computer's own code page, and do not say which. */
export async function nameReader(
  entries: Entry[],
  encoding: string | undefined,
  warn: Warn,
): Promise<(entry: Entry) => string> {
  const isMarked = (entry: Entry): boolean =>
    entry.filenameUTF8 || entry.extraFieldUnicodePath?.valid === true;
  const unmarked = Buffer.concat(
    entries
      .filter((entry) => !isMarked(entry))
      .flatMap(({ rawFilename }) => [rawFilename, Buffer.from('\n')]),
  );
  const isGuess = encoding === undefined && !isUtf8(unmarked);
  const codec = await findCodec(encoding ?? (isGuess ? await likeliest(unmarked) : 'utf-8'));
  if (isGuess)
    warn(
      `The archive does not say how its names are encoded, so they were read as ${codec.name}. If they look wrong, set "encoding".`,
    );
  return (entry) => (isMarked(entry) ? entry.filename : codec.decode(Buffer.from(entry.rawFilename)));
}

async function likeliest(names: Buffer): Promise<string> {
  const guess = guessEncoding(names, { label: WESTERN });
  const signs = (await findCodec(WESTERN)).decode(names).match(/\P{ASCII}+/gu) ?? [];
  // A Western word has few such letters in a row, and in that code page nearly all of them are small.
  const readsWell = signs.every((run) => /^(\p{Ll}{1,3}|[ÄÖÜÉÅÆØÇÑ]\p{Ll}?|[£°§])$/u.test(run));
  return readsWell && (LATIN.test(guess) || signs.every((run) => run.length === 1)) ? WESTERN : guess;
}
