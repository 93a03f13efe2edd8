import { DateTime } from 'luxon';
import type { Warn } from '../../core/warnings.js';
import { quote } from '../../core/wording.js';
import { DEFAULT_LOCALE } from './formats.js';
import type { TimeZone } from './time-zone.js';

/** Luxon's tokens for those of .NET, which Logic Apps, Power Pages and `formatDateTime()` use. */
const TOKENS = new Map(
  Object.entries({
    dddd: 'cccc',
    ddd: 'ccc',
    yyy: 'yyyy',
    tt: 'a',
    fff: 'SSS',
    ff: 'uu',
    f: 'uuu',
    fffffff: "SSS'0000'",
    zzz: 'ZZ',
    K: 'ZZ',
  }),
);
const STANDARD = new Map(
  Object.entries({
    d: 'D',
    D: 'DDDD',
    t: 't',
    T: 'tt',
    g: 'D t',
    G: 'D tt',
    f: 'DDDD t',
    F: 'DDDD tt',
    U: 'DDDD tt',
    s: "yyyy-MM-dd'T'HH:mm:ss",
    u: "yyyy-MM-dd HH:mm:ss'Z'",
    o: "yyyy-MM-dd'T'HH:mm:ss.SSS'0000'ZZ",
    r: "ccc, dd MMM yyyy HH:mm:ss 'GMT'",
  }),
);
const PARTIAL: Partial<Record<string, Intl.DateTimeFormatOptions>> = {
  m: { month: 'long', day: 'numeric' },
  y: { month: 'long', year: 'numeric' },
};

const PART = /'[^']*'|"[^"]*"|\\.|AM\/PM|\p{L}+|./gisu;
const TOKEN = /[dD]{1,4}|[mM]{1,4}|[yY]{2,4}|HH?|hh?|ss?|SS|tt|f{7}|f{1,3}|zzz|K|[TZ]/g;

/** Writes moments by a pattern of .NET or Excel, such as `dd MMM yyyy`. One that cannot be what was meant is mended. */
export function patternWriter(
  pattern: string,
  locale: string | undefined,
  warn: Warn,
): (moment: number, zone: TimeZone) => string {
  const letter = /^[ORMY]$/.test(pattern) ? pattern.toLowerCase() : pattern;
  const partial = pattern.length === 1 ? PARTIAL[letter] : undefined;
  const format = partial ? '' : (STANDARD.get(letter) ?? translate(pattern, warn));
  return (moment, zone) => {
    const local = DateTime.fromMillis(moment, {
      zone: /^[uUr]$/.test(letter) ? 'UTC' : zone.name,
      locale: letter === 'r' ? DEFAULT_LOCALE : (locale ?? DEFAULT_LOCALE),
    });
    const text = partial ? local.toLocaleString(partial) : local.toFormat(format);
    return (letter === 'o' ? text.replace('+00:00', 'Z') : text).replaceAll('\u202f', ' ');
  };
}

type Part = { token: string } | { text: string };

function translate(pattern: string, warn: Warn): string {
  const parts = (pattern.match(PART) ?? []).flatMap(readPart);
  const tokens = parts.filter((part) => 'token' in part);
  const complain = (fault: string): void => warn(`The date format ${quote(pattern)} ${fault}.`);
  if (tokens.length === 0) complain('has no part of a date in it. Write it like dd MMM yyyy');

  tokens.forEach((part, index) => {
    const [before = '', after = ''] = [tokens[index - 1]?.token, tokens[index + 1]?.token];
    const isAmongTime = /^h/i.test(before) || after.startsWith('s');
    if (
      part.token.startsWith('m') &&
      (part.token.length > 2 || (!isAmongTime && /^[dy]/.test(before + after)))
    ) {
      complain('has mm, which means minutes, where a month belongs. The month was written; use MM for it');
      part.token = part.token.toUpperCase();
    } else if (part.token === 'MM' && /^h/i.test(before) && !/^[dy]/.test(after)) {
      complain(
        'has MM, which means the month, where minutes belong. The minutes were written; use mm for them',
      );
      part.token = 'mm';
    }
  });
  if (tokens.some(({ token }) => token.startsWith('h')) && !tokens.some(({ token }) => token === 'tt'))
    complain('has the 12-hour hh without tt, so 14:00 shows as 02:00. Use HH, or add tt');

  const written = parts.map((part) =>
    'token' in part ? (TOKENS.get(part.token) ?? part.token) : `'${part.text.replaceAll("'", '’')}'`,
  );
  // Luxon reads two quotes side by side as an apostrophe.
  return written.join('').replaceAll("''", '');
}

/** A word is tokens only if all of it is: "at" and "Week" stay as they are. */
function readPart(part: string): Part[] {
  if (/^(AM\/PM|a)$/i.test(part)) return [{ token: 'tt' }];
  if (/^['"\\]./s.test(part)) return [{ text: part.startsWith('\\') ? part.slice(1) : part.slice(1, -1) }];
  // East Asian patterns put their letters right beside the tokens.
  return part.split(/([^\p{sc=Latin}]+)/u).flatMap((word): Part[] => {
    const tokens = word.match(TOKEN) ?? [];
    if (tokens.join('') !== word) return word === '' ? [] : [{ text: word }];
    return tokens.map((token) =>
      /^[TZ]$/.test(token) ? { text: token } : { token: /^[dys]/i.test(token) ? token.toLowerCase() : token },
    );
  });
}
