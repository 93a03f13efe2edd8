import { overLimit } from '../../core/errors.js';
import { count } from '../../core/wording.js';
import { LINE_HEIGHT } from './font.js';
import { type Line, shapeLine } from './line.js';

export interface Room {
  width: number;
  height: number;
  /** The size to use if the text fits. */
  size: number;
  wraps: boolean;
}

export interface Fitted {
  lines: Line[];
  size: number;
}

const LONGEST_TEXT = 20_000;
const SHRINK = 0.93;
const MOST_TRIES = 60;

/** The lines of a text, at the largest size at which all of it fits. Nothing is ever cut. */
export function fitText(text: string, room: Room): Fitted {
  if (text.length > LONGEST_TEXT)
    throw overLimit(
      `A text to draw is longer than the limit of ${count(LONGEST_TEXT, 'character')}. Shorten it.`,
    );
  const widths = new Map<string, number>();
  const widthOf = (part: string): number => {
    const width = widths.get(part) ?? shapeLine(part).width;
    widths.set(part, width);
    return width;
  };
  for (let size = room.size, tries = 1; ; size *= SHRINK, tries++) {
    const ems = room.width / size;
    const texts = text.split('\n').flatMap((line) => (room.wraps ? wrap(line, ems, widthOf) : line));
    const fits =
      texts.length * LINE_HEIGHT * size <= room.height &&
      (room.wraps || texts.every((line) => widthOf(line) <= ems));
    if (fits || tries === MOST_TRIES) return { lines: texts.map(shapeLine), size };
  }
}

/** Breaks at spaces, and inside a word only if it is longer than a line. */
function wrap(text: string, ems: number, widthOf: (part: string) => number): string[] {
  const words = text.match(/[^ ]+ *| +/g) ?? [];
  const parts = words.flatMap((word) =>
    widthOf(word.trimEnd()) > ems ? (word.match(/\P{M}\p{M}*/gu) ?? []) : word,
  );
  const lines: string[] = [];
  let [line, width] = ['', 0];
  for (const part of parts) {
    if (line !== '' && width + widthOf(part.trimEnd()) > ems) {
      lines.push(line.trimEnd());
      [line, width] = ['', 0];
    }
    line += part;
    width += widthOf(part);
  }
  return [...lines, line.trimEnd()];
}
