import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import { badInput } from '../../core/errors.js';
import { nameOfCharacter } from '../../core/wording.js';

/** Azure has no fonts. This one is about as wide as the Helvetica that forms are laid out for. */
export const font = create(
  readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf')),
) as Font;

/** In ems, above and below the baseline. */
export const ASCENT = 0.93;
export const DESCENT = 0.24;
export const LINE_HEIGHT = ASCENT + DESCENT;

/** The text without what is never seen. A character that would come out as a box is refused. */
export function drawable(text: string, what: string, field: string): string {
  const visible = text
    .normalize()
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, '\n')
    .replace(/\t/g, ' ')
    .replace(/(?![\u200c\n])[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu, '');
  const lacking = [...new Set(visible)].find(
    (character) => character !== '\n' && !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
  if (lacking === undefined) return visible;
  throw badInput(
    `${what} holds ${nameOfCharacter(lacking)}, which the built-in font does not have. ` +
      'It has Latin, Greek, Cyrillic, Armenian, Georgian, Hebrew and Arabic letters. Replace that character.',
    field,
  );
}
