import { isAscii, isUtf8 } from 'node:buffer';
import { badInput } from '../../core/errors.js';
import type { Warn } from '../../core/warnings.js';
import { lineAndColumn, quote } from '../../core/wording.js';
import { findCodec } from './codecs.js';
import type { TextFile } from './text-file.js';

export interface DecodedText {
  text: string;
  encoding: string;
}

export interface EncodingClues {
  /** Chosen by the caller or declared inside the file. Only a byte-order mark overrules it. */
  stated?: string;
  /** From a Content-Type. Flows label files without looking at them, so it is only a hint. */
  label?: string;
}

const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const SAMPLE_BYTES = 4096;
const REPLACEMENT = '\ufffd';

/** The encoding that bytes show by a byte-order mark or, for UTF-16, by zeros in every other place. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const opening = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => opening.startsWith(mark));
  if (marked) return marked[1];

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let [even, odd] = [0, 0];
  for (let at = sample.indexOf(0); at !== -1; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  const [few, many] = even < odd ? [even, odd] : [odd, even];
  if (many < 2 || many < sample.length / 40 || few > many / 5) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Whether the bytes are free of the control characters that only binary files hold. */
export function looksLikeText(bytes: Buffer): boolean {
  // eslint-disable-next-line no-control-regex
  return !/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(bytes.toString('latin1', 0, SAMPLE_BYTES));
}

/** The same, or text in an encoding such as UTF-16 that is full of zeros. */
export function holdsText(bytes: Buffer): boolean {
  return markedEncoding(bytes) !== undefined || looksLikeText(bytes);
}

export async function decodeTextFile(
  file: TextFile,
  stated: string | undefined,
  warn: Warn,
): Promise<DecodedText> {
  if (typeof file !== 'string') return decodeText(file.bytes, { stated, label: file.charset }, warn);
  if (file.includes(REPLACEMENT)) {
    warn(
      `The text holds ${REPLACEMENT} at ${lineAndColumn(file, file.indexOf(REPLACEMENT))}: a character was lost before it ` +
        "got here. Send the file's content itself, not text made from it.",
    );
  }
  return { text: file.replace(/^\ufeff+/, ''), encoding: 'utf-8' };
}

/** The one way from bytes to text. A guess is warned of, and bytes that do not fit are refused. */
export async function decodeText(
  bytes: Buffer,
  { stated, label }: EncodingClues,
  warn: Warn,
): Promise<DecodedText> {
  const known = markedEncoding(bytes) ?? stated ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known) return decodeAs(bytes, known);

  const { guessEncoding } = await import('./guess-encoding.js');
  const encoding = guessEncoding(bytes, label);
  if (encoding !== 'utf-8') {
    warn(
      `The text is not UTF-8, so its encoding was guessed: ${encoding}. If letters look wrong, name the encoding or save it as UTF-8.`,
    );
  }
  return decodeAs(bytes, encoding);
}

async function decodeAs(bytes: Buffer, encoding: string): Promise<DecodedText> {
  if (/^utf-?8$/i.test(encoding) && isUtf8(bytes)) {
    const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    return { text: text.replace(/^\ufeff+/, ''), encoding: 'utf-8' };
  }

  const codec = await findCodec(encoding);
  const text = codec.decode(bytes);
  // UTF-16 and UTF-32 can hold the replacement character itself, so there only a cut shows damage.
  const unitBytes = Number(/^utf-?(16|32)/.exec(codec.name)?.[1] ?? 0) / 8;
  const fault =
    unitBytes > 0 ? (bytes.length % unitBytes === 0 ? -1 : text.length) : text.indexOf(REPLACEMENT);
  if (fault === -1) return { text, encoding: codec.name };
  throw badInput(
    `The file is not valid ${quote(codec.name)} text at ${lineAndColumn(text, fault)}. ` +
      'It is cut off, or mixes encodings, or has another one. Save it again as UTF-8.',
  );
}
