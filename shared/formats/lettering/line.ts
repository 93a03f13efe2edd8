import createBidi from 'bidi-js';
import type { Glyph } from 'fontkit';
import { font } from './font.js';

/** Lengths are in ems, from the left end of the baseline. */
export interface Line {
  glyphs: { glyph: Glyph; x: number; y: number }[];
  width: number;
}

interface Run {
  text: string;
  level: number;
}

const bidi = createBidi();
/** Letters stay apart, so that a search for "office" finds it. */
const FEATURES = { liga: false };

/** The glyphs of one line from left to right, with Arabic letters joined and accents in place. */
export function shapeLine(text: string): Line {
  const line: Line = { glyphs: [], width: 0 };
  for (const { text: part, level } of inVisualOrder(runsOf(text))) {
    const isBackwards = level % 2 === 1;
    const shown = isBackwards ? part.replace(/./gu, (sign) => bidi.getMirroredCharacter(sign) ?? sign) : part;
    const { glyphs, positions } = font.layout(
      shown,
      { ...FEATURES },
      undefined,
      undefined,
      isBackwards ? 'rtl' : 'ltr',
    );
    for (const [index, glyph] of glyphs.entries()) {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
      line.glyphs.push({ glyph, x: line.width + xOffset / font.unitsPerEm, y: yOffset / font.unitsPerEm });
      line.width += xAdvance / font.unitsPerEm;
    }
  }
  return line;
}

function runsOf(text: string): Run[] {
  const { levels } = bidi.getEmbeddingLevels(text);
  const runs: Run[] = [];
  for (const { 0: character, index } of text.matchAll(/./gsu)) {
    const [last, level] = [runs.at(-1), levels[index] ?? 0];
    if (last?.level === level) last.text += character;
    else runs.push({ text: character, level });
  }
  return runs;
}

/** Each stretch of runs above a level is turned round, from the highest level down. */
function inVisualOrder(runs: Run[], level = 0): Run[] {
  const groups: Run[][] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (run.level > level && last?.[0] && last[0].level > level) last.push(run);
    else groups.push([run]);
  }
  return groups.flatMap((group) =>
    group[0]?.level === level ? group : inVisualOrder(group, level + 1).reverse(),
  );
}
