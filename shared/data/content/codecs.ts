import { badInput } from '../../core/errors.js';
import { lineAndColumn, nameOfCharacter, quote, suggestion } from '../../core/wording.js';

export interface Codec {
  /** The name that browsers, .NET and XML parsers know it by. */
  name: string;
  decode: (bytes: Buffer) => string;
  encode: (text: string) => Buffer;
}

const COMMON = [
  'utf-8',
  'utf-16',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'iso-8859-1',
  'macintosh',
  'shift_jis',
];

/** Standard names, by the letters and digits of what people call them. */
const SPELLINGS: [spelling: RegExp, name: string][] = [
  [/^utf8(bom|sig)?$/, 'utf-8'],
  [/^(unicode|ucs2)$/, 'utf-16'],
  [/^utf(16|32)(le|be)?$/, 'utf-$1$2'],
  [/^ansi$/, 'windows-1252'],
  [/^(?:windows|win|cp)?(125\d|874)$/, 'windows-$1'],
  [/^(latin1|l1)$/, 'iso-8859-1'],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [/^(us)?ascii$/, 'us-ascii'],
  [/^x?mac(os)?(roman)?$/, 'macintosh'],
  [/^(shiftjis|x?sjis|(cp|ms|windows)?932|windows31j)$/, 'shift_jis'],
  [/^euc(jp|kr)$/, 'euc-$1'],
];

export async function findCodec(sent: string): Promise<Codec> {
  const { default: iconv } = await import('iconv-lite');
  const lowered = sent.trim().toLowerCase();
  const plain = lowered.replace(/[^a-z\d]/g, '');
  const known = SPELLINGS.find(([spelling]) => spelling.test(plain));
  const name = known ? plain.replace(...known) : lowered;

  // iconv-lite also offers conversions that are not character sets.
  if (
    !/^[a-z][\w.:-]*$/.test(name) ||
    /^(base64|hex|binary|internal|utf7.*|cesu8|constructor|proto)$/.test(plain) ||
    !iconv.encodingExists(name)
  ) {
    throw badInput(
      `${quote(sent)} is not a known encoding.${suggestion(sent, COMMON)} Common ones are ${COMMON.join(', ')}.`,
      'encoding',
    );
  }
  // Text labelled ISO-8859-1 is nearly always Windows-1252, which only adds characters such as € to it.
  const readAs = name === 'iso-8859-1' ? 'windows-1252' : name;
  return { name, decode: (bytes) => iconv.decode(bytes, readAs), encode: (text) => iconv.encode(text, name) };
}

/** The text's bytes. A character that the encoding lacks is refused, where it would otherwise become "?". */
export function encodeExactly(text: string, codec: Codec): Buffer {
  const bytes = codec.encode(text);
  if (codec.name.startsWith('utf-')) return bytes;
  const lacking = [...new Set(text.match(/[^\0-\x7f]/gu))].find(
    (sign) => codec.decode(codec.encode(sign)) !== sign,
  );
  if (lacking === undefined) return bytes;
  throw badInput(
    `${codec.name} has no ${nameOfCharacter(lacking)}, which the file would hold at ${lineAndColumn(text, text.indexOf(lacking))}. ` +
      'Replace it, or use utf-8.',
    'encoding',
  );
}
